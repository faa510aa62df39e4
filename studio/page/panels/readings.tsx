// One photo has two readings, and only the user knows which is true. This shows both, lit, to pick from.
import { useEffect, useState } from "react";
import { setAt } from "../../text.js";
import { preview } from "../api.js";
import { Row } from "../controls/field.js";
import { homeOf, readProject, valueAt } from "../document/project.js";
import { setValue, studio, useStudio } from "../document/state.js";
import { usePreviews } from "../preview/previews.js";
import { signatureOf } from "../preview/subject.js";
import type { Picture } from "../viewer/picture.js";
import { Thumbnail } from "../viewer/thumbnail.js";

const READINGS = [
  ["false", "Bright is high"],
  ["true", "Dark is high"],
] as const;
/** The size at which shape is judged. */
const SIDE = 512;

const homeIn = (map: string) => homeOf(studio.get().project, ["maps", map, "props", "invert"]);
const textWith = (map: string, invert: string) => setAt(studio.get().text ?? "{}", homeIn(map), invert);

async function normalsOf(map: string, signal: AbortSignal): Promise<Picture[]> {
  const pictures: Picture[] = [];
  for (const [invert] of READINGS)
    for await (const event of preview(
      { text: textWith(map, invert), maps: [`${map}.normal`], maxSide: SIDE, bits: 8 },
      signal,
    ))
      if (event.type === "map") pictures.push({ ...event.map, scale: event.scale });
  return pictures;
}

export function Readings({ map }: { map: string }) {
  const chosen = useStudio(({ project }) => String(valueAt(project, homeIn(map)) ?? "auto"));
  const wanted = useStudio(
    ({ opened, filesChanged }) => `${opened} ${filesChanged} ${signatureOf(readProject(textWith(map, "auto")), map)}`,
  );
  const settled = usePreviews((state) => state.settled);
  const [shown, setShown] = useState<{ readonly key?: string; readonly pictures: readonly Picture[] }>({
    pictures: [],
  });

  // The main view comes first, and it is also the one to report a failure.
  useEffect(() => {
    if (!settled || shown.key === wanted) return undefined;
    const controller = new AbortController();
    normalsOf(map, controller.signal)
      .catch(() => [])
      .then((pictures) => controller.signal.aborted || setShown({ key: wanted, pictures }));
    return () => controller.abort();
  }, [map, settled, wanted, shown.key]);

  const onReset = chosen === "auto" ? undefined : () => setValue(homeIn(map), "auto");
  return (
    <Row
      label="Reading"
      hint="Both are lit from the top left. Until you pick one, it is guessed."
      wide
      onReset={onReset}
    >
      <div className="readings" aria-busy={shown.key !== wanted}>
        {READINGS.map(([invert, title], index) => (
          <button
            type="button"
            key={invert}
            aria-pressed={chosen === invert}
            onClick={() => setValue(homeIn(map), invert)}
          >
            <Thumbnail picture={shown.pictures[index]} slot="normal" />
            {title}
          </button>
        ))}
      </div>
    </Row>
  );
}
