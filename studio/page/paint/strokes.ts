// Where strokes stand in a project's text.
import { findNodeAtLocation } from "jsonc-parser";
import { type Path, setAt, treeOf } from "../../text.js";
import { freeId } from "../document/edits.js";
import {
  homeOf,
  mapNamed,
  nameIn,
  type Project,
  readProject,
  type Step,
  socketPath,
  valueAt,
  wiresOf,
} from "../document/project.js";

const isPaint = ({ plugin }: Step) => plugin === "paint" || plugin === "texmill:paint";

function stepsOf({ maps }: Project, id: string): [Path, Step][] {
  const map = maps.get(id);
  const filters = map?.filters.map((filter, index): [Path, Step] => [["maps", id, "filters", index], filter]) ?? [];
  return map ? [[["maps", id], map], ...filters] : [];
}

/** The list of strokes that a map ends with, if it does. */
export function strokesAt(project: Project, id: string): Path | undefined {
  const [path, step] = stepsOf(project, id).at(-1) ?? [];
  const isList = step && isPaint(step) && Array.isArray(step.props.strokes ?? []);
  return path && isList ? [...path, "props", "strokes"] : undefined;
}

export function withoutStrokes(text: string, project: Project): string {
  const steps = [...project.maps.keys()].flatMap((id) => stepsOf(project, id));
  return steps.reduce(
    (rest, [path, step]) => (isPaint(step) ? setAt(rest, [...path, "props", "strokes"], undefined) : rest),
    text,
  );
}

/** A filter cannot reach a map's further result, so that gets a map of its own, which takes over its readers. */
function giveOwnMap(text: string, project: Project, name: string, paint: object): [text: string, id: string] {
  const id = freeId(project, `painted-${name.slice(name.lastIndexOf(".") + 1)}`);
  const readers = [
    ...wiresOf(project).map(({ to, input, index }) => socketPath(to, input, index)),
    ...project.outputs.map((_, index) => ["outputs", index, "map"]),
  ].filter((path) => nameIn(project, valueAt(project, path)) === name);
  const rewired = readers.reduce<string>((result, path) => setAt(result, homeOf(project, path), id), text);
  return [setAt(rewired, ["maps", id], { plugin: "paint", inputs: { source: name }, ...paint }), id];
}

/** Each stroke gets a line of its own, so that a diff shows which were added. */
function append(text: string, path: Path, stroke: string): string {
  const tree = treeOf(text);
  const list = tree && findNodeAtLocation(tree, [...path]);
  if (!list) return append(setAt(text, path, []), path, stroke);
  if (list.length > "[]".length) return setAt(text, [...path, list.children?.length ?? 0], stroke);
  const before = text.slice(0, list.offset);
  const newLine =
    (text.includes("\r\n") ? "\r\n" : "\n") + /^[ \t]*/.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0];
  return `${before}[${newLine}  ${JSON.stringify(stroke)}${newLine}]${text.slice(list.offset + list.length)}`;
}

/** Adds a stroke at the end of a map, and gives the id of the map that then holds it. */
export function addStroke(text: string, name: string, stroke: string, isNormal: boolean): [text: string, id: string] {
  const project = readProject(text);
  const known = strokesAt(project, name);
  if (known) return [append(text, known, stroke), name];

  // On a normal map a stroke then stands as high as it would on the height.
  const { relief = "auto" } = project.params;
  const paint = { version: 1, props: { relief: isNormal && relief !== "auto" ? "${relief}" : undefined, strokes: [] } };
  if (mapNamed(project, name) !== name) {
    const [rewired, id] = giveOwnMap(text, project, name, paint);
    return [append(rewired, ["maps", id, "props", "strokes"], stroke), id];
  }
  const filter = ["maps", name, "filters", project.maps.get(name)?.filters.length ?? 0];
  return [append(setAt(text, filter, { plugin: "paint", ...paint }), [...filter, "props", "strokes"], stroke), name];
}
