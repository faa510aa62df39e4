// The earlier state that the split shows, and the tools that choose it.
import { useMemo, useState } from "react";
import { readProject, sourceOf } from "../document/project.js";
import { studio, useStudio } from "../document/state.js";
import { withoutStrokes } from "../paint/strokes.js";
import { Tool } from "../viewer/controls.js";
import type { Pictures } from "../viewer/picture.js";
import { settings, useSettings } from "../viewer/settings.js";
import { picturesOf, useLoaded } from "./aside.js";
import { previews, SIDES, usePreviews } from "./previews.js";
import { type Cast, castOf, heightOf, signatureOf } from "./subject.js";

const CHOICES = { source: "Source", opened: "As opened", unpainted: "Unpainted", held: "As it is now" };
type Choice = keyof typeof CHOICES;

function castFor(text: string, choice: Choice, displaced: boolean): { cast: Cast; key: string } {
  const project = readProject(text);
  const source = choice === "source" ? sourceOf(project) : undefined;
  const main = castOf(project, source === undefined ? studio.get().view : { map: source }, previews.get().descriptions);
  const height = displaced && source === undefined ? heightOf(project, main[0]?.[1]) : undefined;
  const cast: Cast = height === undefined ? main : [...main, ["height", height]];
  return { cast, key: JSON.stringify(cast.map(([role, id]) => [role, signatureOf(project, id), id])) };
}

/** `cast` is that of the view, as text. */
export function useBefore(cast: string, displaced: boolean) {
  const opened = useStudio((state) => state.opened);
  const isOn = useSettings(({ split }) => split !== undefined);
  const hasSource = useStudio(({ project }) => sourceOf(project) !== undefined);
  const first = useMemo(() => ({ opened, text: studio.get().text ?? "{}" }), [opened]);
  const [chosen, setChosen] = useState<{ readonly choice: Choice; readonly text: string; readonly opened: number }>();
  const { choice, text: held } = chosen?.opened === opened ? chosen : { choice: "opened" as const, text: first.text };
  const choose = (next: Choice) =>
    setChosen({ choice: next, opened, text: next === "held" ? (studio.get().text ?? "{}") : first.text });

  const follows = isOn && (choice === "source" || choice === "unpainted");
  const settled = usePreviews((state) => isOn && state.settled);
  // Only a document at rest is read, so that a moving slider pays nothing for the split.
  const latest = useStudio(({ text }) => (follows && settled ? text : undefined));
  const wanted = useMemo(() => {
    if (!isOn || !cast) return undefined;
    const text = latest === undefined ? held : withoutStrokes(latest, studio.get().project);
    return { text, ...castFor(text, choice, displaced) };
  }, [isOn, cast, latest, held, choice, displaced]);

  const pictures = useLoaded(wanted?.key, settled, async (signal): Promise<Pictures> => {
    const { text = "{}", cast: parts = [] } = wanted ?? {};
    const maps = [...new Set(parts.map(([, id]) => id))];
    const floats = maps.some((id) => previews.get().descriptions[id]?.bits === 32);
    const found = await picturesOf({ text, maps, maxSide: SIDES.full, bits: floats ? 32 : 16 }, signal);
    return Object.fromEntries(parts.map(([role, id]) => [role, found.get(id)]));
  });

  function toggle() {
    const { text = "{}", project } = studio.get();
    const isPainted = withoutStrokes(text, project) !== text;
    if (!isOn && choice !== "held")
      choose(isPainted ? "unpainted" : text === first.text && hasSource ? "source" : "opened");
    settings.set({ split: isOn ? undefined : 0.5 });
  }

  const tools = (
    <>
      <Tool label="Before and after" icon="split" pressed={isOn} onClick={toggle} />
      {isOn && (
        <select aria-label="Before" value={choice} onChange={({ target }) => choose(target.value as Choice)}>
          {Object.entries(CHOICES).map(([id, title]) => (
            <option key={id} value={id} disabled={id === "source" && !hasSource}>
              {id === "held" && choice === "held" ? "As it was held" : title}
            </option>
          ))}
        </select>
      )}
    </>
  );
  return { pictures, tools };
}
