// Changes to the graph, each from one text to the next.
import type { PluginDeclaration } from "../../protocol.js";
import { type Path, renameKey, setAt } from "../../text.js";
import {
  homeOf,
  inputsOf,
  mapNamed,
  nameIn,
  type Project,
  readProject,
  socketPath,
  valueAt,
  wiresOf,
} from "./project.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function freeId({ maps }: Project, wanted: string): string {
  let id = wanted;
  for (let count = 2; maps.has(id); count++) id = `${wanted}-${count}`;
  return id;
}

export const stepFor = ({ id, version }: PluginDeclaration) => ({ plugin: id, version });

export function placeMaps(text: string, places: Iterable<readonly [string, Point]>): string {
  return [...places].reduce(
    (result, [id, { x, y }]) => setAt(result, ["studio", "positions", id], [Math.round(x), Math.round(y)]),
    text,
  );
}

const outputsOf = (project: Project, id: string) =>
  project.outputs.flatMap(({ map }, index) => (mapNamed(project, map) === id ? [index] : []));

const outputInputsOf = (project: Project, id: string): Path[] =>
  project.outputs.flatMap((output, index) =>
    Object.entries(inputsOf(output)).flatMap(([name, map]) =>
      mapNamed(project, map) === id ? [["outputs", index, "inputs", name]] : [],
    ),
  );

/** Its outputs go with it. Where it only adjusted a `source`, its readers get that, so the chain stays whole. */
export function removeMap(text: string, id: string): string {
  const project = readProject(text);
  const wires = wiresOf(project);
  const source = wires.find(({ to, input, from }) => to === id && from !== id && input === "source");
  const heir = source && [source.from, source.result].filter(Boolean).join(".");
  let result = text;
  // From the end, since removing an item of a list moves those after it.
  for (const { from, to, input, index } of wires.toReversed())
    if (from === id) result = setAt(result, socketPath(to, input, index), heir);
  for (const path of outputInputsOf(project, id)) result = setAt(result, path, heir);
  for (const index of outputsOf(project, id).reverse()) result = setAt(result, ["outputs", index], undefined);
  return setAt(setAt(result, ["studio", "positions", id], undefined), ["maps", id], undefined);
}

export function renameMap(text: string, id: string, name: string): string {
  const project = readProject(text);
  const references = [
    ...wiresOf(project).flatMap(({ from, to, input, index }) => (from === id ? [socketPath(to, input, index)] : [])),
    ...outputsOf(project, id).map((index) => ["outputs", index, "map"]),
    ...outputInputsOf(project, id),
  ];
  const renamed = (path: Path) => name + nameIn(project, valueAt(project, path))?.slice(id.length);
  const mended = references.reduce<string>((result, path) => setAt(result, homeOf(project, path), renamed(path)), text);
  return renameKey(renameKey(mended, ["studio", "positions", id], name), ["maps", id], name);
}
