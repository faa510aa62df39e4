// What can be added to the graph: plugins, the folder's other projects, and dropped files.
import { useMemo } from "react";
import type { PluginDeclaration } from "../../protocol.js";
import { setAt } from "../../text.js";
import type { Entry } from "../controls/palette.js";
import { addFile } from "../document/actions.js";
import { freeId, type Point, placeMaps, stepFor } from "../document/edits.js";
import { edit, pluginNamed, studio, useStudio } from "../document/state.js";
import { previews } from "../preview/previews.js";

export interface Addition extends Entry {
  readonly props?: object;
}

export function useAdditions(): readonly Addition[] {
  const plugins = useStudio(({ session }) => session?.plugins);
  return useMemo(() => plugins ?? [], [plugins]).map(({ props: _, ...entry }) => entry);
}

export async function additionFor(file: File): Promise<Addition | undefined> {
  const [path, image] = [await addFile(file), pluginNamed(studio.get(), "image")];
  return path && image ? { ...image, props: { path } } : undefined;
}

/** A new node reads the selected one, where their kinds plainly agree. */
function inputsFor(plugin: PluginDeclaration) {
  const { selected = "", project } = studio.get();
  const [name, input] = Object.entries(plugin.inputs)[0] ?? [];
  const kinds = ["any", "data", previews.get().descriptions[selected]?.kind];
  return name && project.maps.has(selected) && kinds.includes(input?.kind) ? { [name]: selected } : undefined;
}

/** One undo step. `others` are the places of the nodes that are there, which are fixed from now on. */
export async function addNode(addition: Addition, place: Point, others: readonly (readonly [string, Point])[]) {
  const plugin = pluginNamed(studio.get(), addition.id);
  if (!plugin) return false;
  const id = freeId(studio.get().project, plugin.id.replace(/^.*:/, ""));
  const entry = { ...stepFor(plugin), inputs: inputsFor(plugin), props: addition.props };
  edit((text) => placeMaps(setAt(text, ["maps", id], entry), [...others, [id, place]]));
  studio.set({ selected: id });
  return true;
}
