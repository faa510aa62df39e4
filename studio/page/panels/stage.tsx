import { useMemo } from "react";
import { titleOf } from "../controls/notation.js";
import { mapNamed, nameIn, sourceOf } from "../document/project.js";
import { readableNames, studio, useStudio } from "../document/state.js";
import { painterFor } from "../paint/painter.js";
import { useBefore } from "../preview/before.js";
import { usePreviews } from "../preview/previews.js";
import { useSceneFiles } from "../preview/scene-files.js";
import { type Cast, castOf, heightOf, materialOf } from "../preview/subject.js";
import { useRequested } from "../preview/thumbnails.js";
import type { Pictures } from "../viewer/picture.js";
import { useSettings } from "../viewer/settings.js";
import { Viewer } from "../viewer/viewer.js";
import { Remarks } from "./remarks.js";

const MOST_TABS = 6;
const TITLES = new Map([
  ["orm", "ORM"],
  ["basecolor", "Base color"],
]);
const show = (map: string) => studio.set({ view: { map } });

/** For the tests and the benchmark. */
const announce = () => dispatchEvent(new Event("texmill-drawn"));

function Tabs({ shown }: { shown: string | undefined }) {
  const descriptions = usePreviews((state) => state.descriptions);
  // As text, so that a moving slider does not render the tabs again.
  const choices = useStudio((state) => {
    const { project } = state;
    const material = materialOf(project, descriptions).map(([, id]) => id);
    const written = project.outputs.map(({ map }) => nameIn(project, map));
    const main = [sourceOf(project), "height", ...material, ...written].filter(
      (id) => id && id !== "lit" && mapNamed(project, id),
    );
    return JSON.stringify([material.length > 0, sourceOf(project), [...new Set(main)], readableNames(state)]);
  });
  const [lit, source, main, all]: [boolean, string | null, string[], string[]] = JSON.parse(choices);
  const tabs = main.slice(0, MOST_TABS);
  const others = all.filter((id) => !tabs.includes(id));
  const other = others.find((id) => id === shown);
  return (
    <nav className="views" aria-label="View">
      {lit && (
        <button type="button" aria-pressed={shown === undefined} onClick={() => studio.set({ view: "lit" })}>
          Lit
        </button>
      )}
      {tabs.map((id) => (
        <button type="button" key={id} title={id} aria-pressed={id === shown} onClick={() => show(id)}>
          {id === source ? "Source" : (TITLES.get(id) ?? titleOf(id))}
        </button>
      ))}
      {others.length > 0 && (
        <select
          aria-label="Other maps"
          className={other && "chosen"}
          value={other ?? ""}
          onChange={(event) => show(event.target.value)}
        >
          <option value="" hidden>
            More
          </option>
          {others.map((id) => (
            <option key={id}>{id}</option>
          ))}
        </select>
      )}
    </nav>
  );
}

function Progress() {
  const settled = usePreviews((state) => state.settled);
  return <span className="working" role="progressbar" aria-label="Computing" hidden={settled} />;
}

function Errors() {
  const errors = usePreviews((state) => state.remarks).filter(({ level }) => level === "error");
  const loading = useStudio(({ session }) => session?.problems) ?? [];
  const remarks = [...loading.map((problem) => ({ ...problem, level: "error" as const })), ...errors];
  if (remarks.length === 0) return null;
  return (
    <div className="errors" role="alert">
      <Remarks remarks={remarks} linked />
    </div>
  );
}

function Screen({ cast: wanted }: { cast: string }) {
  const cast = useMemo(() => JSON.parse(wanted) as Cast, [wanted]);
  const computed = usePreviews((state) => state.pictures);
  const opened = useStudio((state) => state.opened);
  const heightName = useStudio(({ project }) => heightOf(project, cast[0]?.[1]));
  const displaced = useSettings(({ shape, displacement }) => shape !== undefined && displacement > 0);
  const height = useRequested("pictures", displaced ? heightName : undefined);
  const before = useBefore(wanted, displaced);
  const parts: Pictures = Object.fromEntries(cast.map(([role, id]) => [role, computed.get(id)]));
  return (
    <Viewer
      pictures={parts.map || parts.normal ? { ...parts, height } : {}}
      before={before.pictures}
      tools={before.tools}
      hasHeight={heightName !== undefined}
      painter={painterFor(cast, parts.map?.kind === "normal")}
      {...useSceneFiles()}
      resetKey={String(opened)}
      onDrawn={announce}
    />
  );
}

export function Stage() {
  const descriptions = usePreviews((state) => state.descriptions);
  const cast = useStudio(({ project, view }) => JSON.stringify(castOf(project, view, descriptions)));
  return (
    <section className="stage" aria-label="Viewer">
      <Tabs shown={(JSON.parse(cast) as Cast).find(([role]) => role === "map")?.[1]} />
      <div className="screen">
        <Screen cast={cast} />
        <Progress />
      </div>
      <Errors />
    </section>
  );
}
