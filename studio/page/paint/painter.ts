// Puts the viewer's strokes into the document, each as one step of undo.
import { readProject } from "../document/project.js";
import { edit, notify, studio } from "../document/state.js";
import { previews } from "../preview/previews.js";
import type { Cast } from "../preview/subject.js";
import type { Brush, OpenStroke, Painter } from "../viewer/brush.js";
import { addStroke, strokesAt } from "./strokes.js";
import { brushesFor, masksOf, targetsOf } from "./targets.js";

/** Holds the stroke's place, so that the document need not be searched again each time the pen moves. */
const PLACEHOLDER = "\u{10FFFD}";

function begin(cast: Cast, brush: Brush): OpenStroke | undefined {
  const start = studio.get();
  const { project, past, future, view } = start;
  const targets = targetsOf(project, cast, brush).filter((name) => brush.name !== "erase" || strokesAt(project, name));
  if (start.text === undefined) return undefined;
  if (targets.length === 0) return void notify("Nothing has been painted here, so there is nothing to erase.");

  let [template, shown] = [start.text, view];
  for (const name of targets) {
    const [next, id] = addStroke(template, name, PLACEHOLDER, previews.get().pictures.get(name)?.kind === "normal");
    template = next;
    if (id !== name && view !== "lit") shown = { map: id };
  }
  let written: string | undefined;
  // An undo, or a change on disk, in the middle of a stroke ends it.
  const isCurrent = () => studio.get().text === (written ?? start.text);
  return {
    write(stroke) {
      const text = template.replaceAll(PLACEHOLDER, stroke);
      if (!isCurrent() || text === written) return;
      // Each key and each further finger begins a new gesture, so `edit` would make many steps of one stroke.
      if (written === undefined) edit(() => text);
      else studio.set({ text, project: readProject(text) });
      if (written === undefined && shown !== view) studio.set({ view: shown });
      written = text;
    },
    cancel: () => isCurrent() && studio.set({ text: start.text, project, past, future, view }),
  };
}

export const painterFor = (cast: Cast, isNormal: boolean): Painter => ({
  brushes: brushesFor(cast, isNormal),
  masks: masksOf(cast),
  begin: (brush) => begin(cast, brush),
});
