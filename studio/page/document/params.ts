// Changes to a project's params, each from one text to the next. None of them changes a pixel, bar `attachParam`.
import { type Path, renameKey, setAt } from "../../text.js";
import { type Project, paramOf, readProject, valueAt } from "./project.js";

export type ParamValue = string | number | boolean;

/** `$${` is a literal `${`. */
const REFERENCE = /\$(\$?)\{([^{}]*)\}/g;
const referenceTo = (name: string) => `\${${name}}`;
const namesIn = (text: string) => [...text.matchAll(REFERENCE)].flatMap(([, escaped, name]) => (escaped ? [] : name));
const replaced = (text: string, name: string, by: string) =>
  text.replace(REFERENCE, (match) => (match === referenceTo(name) ? by : match));

export const mentionsParams = (value: unknown) => namesIn(JSON.stringify([value])).length > 0;

/** Each text in the maps and outputs that mentions a param. */
function usesOf(project: Project, name: string): [Path, string][] {
  const search = (value: unknown, path: Path): [Path, string][] => {
    if (typeof value === "string") return namesIn(value).includes(name) ? [[path, value]] : [];
    const isList = Array.isArray(value);
    return Object.entries(value ?? {}).flatMap(([key, item]) => search(item, [...path, isList ? Number(key) : key]));
  };
  return ["maps", "outputs"].flatMap((key) => search(project.json[key], [key]));
}

/** Why a param cannot be given this name, if it cannot. */
export function faultInName(project: Project, name: string): string | undefined {
  if (!/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(name))
    return "A param's name starts with a letter, and has only letters, digits, _ and -.";
  if (name in project.params) return `There is already a param named "${name}". Choose another name.`;
  const isDerived = name === "name" && "source" in project.params && usesOf(project, name).length > 0;
  return isDerived ? '"name" already stands for the name of the source\'s file. Choose another.' : undefined;
}

/** `name` and `source` are never offered, as they name the outputs. */
export function freeParam({ params }: Project, wanted: string): string {
  let name = wanted;
  for (let count = 2; name in params || name === "name" || name === "source"; count++) name = `${wanted}${count}`;
  return name;
}

/** Makes the value at a path stand for a param that exists. */
export const attachParam = (text: string, path: Path, name: string) => setAt(text, path, referenceTo(name));

/** Moves a value into a new param. A param is never searched for others, so it needs no escapes. */
export function makeParam(text: string, path: Path, name: string, value: ParamValue): string {
  const plain = typeof value === "string" ? value.replace(REFERENCE, (match) => match.slice(1)) : value;
  return attachParam(setAt(text, ["params", name], plain), path, name);
}

const escaped = (value: unknown) => (typeof value === "string" ? value.replace(/\$\{[^{}]*\}/g, "$$$&") : value);

/** Outputs are named after the param `source`, and keep that name when it goes. */
function keepName(text: string, leaving: string): string {
  const project = readProject(text);
  if (leaving !== "source" || "name" in project.params) return text;
  const takesName = project.outputs.some(({ path }) => !/\.[^./\\]+$/.test(String(path ?? "")));
  if (!takesName && usesOf(project, "name").length === 0) return text;
  return setAt(text, ["params", "name"], String(project.params.source).replace(/^.*[\\/]|\.[^./\\]*$/g, ""));
}

export function renameParam(text: string, from: string, to: string): string {
  const mended = usesOf(readProject(text), from).reduce(
    (result, [path, use]) => setAt(result, path, replaced(use, from, referenceTo(to))),
    to === "name" ? text : keepName(text, from),
  );
  return renameKey(mended, ["params", from], to);
}

/** Each use gets its value. */
export function removeParam(text: string, name: string): string {
  const project = readProject(text);
  const value = escaped(project.params[name]);
  // An output's path must be text, even where the param is a number.
  const inlined = (path: Path, use: string) =>
    use === referenceTo(name) && path.at(-1) !== "path" ? value : replaced(use, name, String(value));
  const mended = usesOf(project, name).reduce(
    (result, [path, use]) => setAt(result, path, inlined(path, use)),
    keepName(text, name),
  );
  return setAt(mended, ["params", name], undefined);
}

/** Gives a path its param's value for its own. A param that nothing else uses goes. */
export function detachParam(text: string, path: Path): string {
  const project = readProject(text);
  const name = paramOf(project, valueAt(project, path));
  if (name === undefined) return text;
  return usesOf(project, name).length > 1 ? setAt(text, path, escaped(project.params[name])) : removeParam(text, name);
}
