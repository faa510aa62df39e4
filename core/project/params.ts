import type { Mistakes, Path } from "../base/errors.js";
import { Memos } from "../base/memo.js";
import { quote, suggest } from "../base/wording.js";
import { extname, stem } from "../files/paths.js";
import type { LoadedProject } from "./load.js";
import { locator } from "./positions.js";
import type { Project } from "./project.js";

export type Params = NonNullable<Project["params"]>;

export const REFERENCE = /\$(\$?)\{([^{}]*)\}/g;

/** Stands in for a value whose mistake has been reported, so that nothing reports it again. */
export const UNRESOLVED = "\0unresolved";

/** Text that stays as it is when params are put in. */
export const escapeParams = (text: string): string => text.replace(/\$\{[^{}]*\}/g, "$$$&");

const withParam = new Memos<unknown, boolean>(1024);

const hasParam = (value: unknown): boolean =>
  typeof value === "object" && value !== null
    ? Object.values(value).some(hasParam)
    : typeof value === "string" && value.includes("${");

/** The project with each `${param}` replaced, and the `name` that outputs without a path take. */
export function applyParams(loaded: LoadedProject, overrides: Params, mistakes: Mistakes) {
  const { project, file, positions } = loaded;
  const locate = locator(positions);
  const params = new Map(Object.entries({ ...project.params, ...overrides }));
  const source = params.get("source");
  if (!params.has("name") && source !== undefined) params.set("name", stem(String(source)));
  // An output with no file name of its own is named after the source.
  const takesName = project.outputs?.some(({ path = "" }) => !extname(path));
  const used = new Set([...Object.keys(project.params ?? {}), ...(takesName ? ["source", "name"] : [])]);

  const replaceText = (text: string, path: Path): unknown => {
    let whole: unknown;
    const replaced = text.replace(REFERENCE, (match, escaped: string, name: string) => {
      if (escaped) return match.slice(1);
      used.add(name);
      if (name === "name") used.add("source");
      const value = params.get(name);
      if (value === undefined) {
        const needed = name === "name" ? "source" : name;
        const remedy = `Add it under "params", or pass --set ${needed}=VALUE.`;
        mistakes.add(`There is no param ${quote(needed)}. ${suggest(needed, params.keys(), remedy)}`, locate(path));
        whole = UNRESOLVED;
      } else if (match === text) whole = value;
      return String(value);
    });
    return whole ?? replaced;
  };
  const replace = (value: unknown, path: Path): unknown => {
    // A part with no param stays the same object, by which a batch knows it again.
    if (!withParam.get(loaded, value, () => hasParam(value))) return value;
    if (typeof value === "string") return replaceText(value, path);
    if (Array.isArray(value)) return value.map((item, index) => replace(item, [...path, index]));
    return Object.fromEntries(
      Object.entries(value as object).map(([key, item]) => [key, replace(item, [...path, key])]),
    );
  };

  const maps = replace(project.maps, ["maps"]) as Project["maps"];
  const outputs = replace(project.outputs ?? [], ["outputs"]) as NonNullable<Project["outputs"]>;
  for (const name of Object.keys(overrides)) {
    if (used.has(name)) continue;
    mistakes.add(`The project has no param ${quote(name)} to set. ${suggest(name, used)}`, locate(["params"], "key"));
  }
  const name = params.get("name") ?? (file && stem(file).replace(/\.texmill$/i, ""));
  return { maps, outputs, name: name === undefined ? undefined : String(name) };
}
