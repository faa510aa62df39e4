import type { Plugin } from "../../sdk/plugin.js";
import type { Path } from "../base/errors.js";
import { blame, type Place } from "../base/errors.js";
import { closest, quote, suggest } from "../base/wording.js";
import type { ProjectFilter } from "../project/project.js";
import { type Constant, parseConstant } from "../registry/props.js";
import type { Registry } from "../registry/registry.js";
import { itemKey, resultsOf } from "../registry/sockets.js";

/** Told of a mistake, with the keys that lead to it from the call. */
export type ComplainAt = (message: string, path: Path, at?: "key" | "value") => void;

/** The plugin that `ID` or `ID.RESULT` names, and that result or else its first. Returns nothing if it complained. */
export function findPlugin(written: string, registry: Registry, complain: ComplainAt) {
  const [id = "", named] = written.trim().split(/\.(.*)/s);
  const plugin = registry.findPlugin(id) ?? registry.findPlugin(id.toLowerCase());
  if (!plugin) {
    const hint = suggest(
      id,
      registry.pluginIds,
      '`texmill plugins` lists them, and --plugin or "plugins" loads your own.',
    );
    return void complain(`There is no plugin ${quote(written)}. ${hint}`, ["plugin"]);
  }
  const results = Object.keys(resultsOf(plugin));
  const result = named === undefined ? results[0] : results.find((name) => name === named);
  if (named === undefined || result !== undefined) return { plugin, result };
  return void complain(noSuchResult(plugin.id, named, results), ["plugin"]);
}

export const noSuchResult = (owner: string, name: string, results: readonly string[]): string =>
  `${owner} has no result ${quote(name)}. ${results.length > 0 ? suggest(name, results) : "It gives one map: leave the dot out."}`;

/** A call's properties as the plugin's present version takes them. Returns nothing if it complained. */
export function migrateProps(plugin: Plugin, written: ProjectFilter, place: Place, complain: ComplainAt) {
  const { id, version } = plugin;
  const saved = Number(written.version ?? version);
  if (!Number.isInteger(saved) || saved < 1) {
    return complain(`"version" must be a whole number from 1, but it is ${quote(written.version)}.`, ["version"]);
  }
  if (saved > version) {
    return complain(
      `This was saved with version ${saved} of ${id}, and the one here is version ${version}. Update it.`,
      ["version"],
    );
  }
  if (saved === version || !plugin.migrate) return written.props ?? {};
  try {
    const props = plugin.migrate(structuredClone({ ...written.props }), saved);
    if (typeof props !== "object" || props === null) throw new TypeError("Its migrate must return the new properties.");
    return props;
  } catch (error) {
    throw blame(error, "invalid", `${id} could not migrate from version ${saved}. `, place);
  }
}

/** Matches what was given to a plugin's inputs, and fills in their defaults. Returns nothing if anything is amiss. */
export function connectInputs<Given, Map>(
  plugin: Plugin,
  given: Readonly<Record<string, Given | readonly Given[]>>,
  resolve: (value: Given, path: Path) => Map | Constant | undefined,
  complain: ComplainAt,
): Record<string, Map | Constant> | undefined {
  const declared = plugin.inputs ?? {};
  const unknown = Object.keys(given).filter((name) => !Object.hasOwn(declared, name));
  for (const name of unknown) {
    complain(
      `${plugin.id} has no input ${quote(name)}. ${suggest(name, Object.keys(declared))}`,
      ["inputs", name],
      "key",
    );
  }
  let sound = unknown.length === 0;
  const inputs: Record<string, Map | Constant> = {};
  for (const [name, input] of Object.entries(declared)) {
    const value = Object.hasOwn(given, name) ? given[name] : undefined;
    const isList = Array.isArray(value);
    if (isList && !input.list) {
      complain(`The input ${quote(name)} of ${plugin.id} takes one map, but is given ${value.length}. Give it one.`, [
        "inputs",
        name,
      ]);
      sound = false;
      continue;
    }
    const written = (isList ? value : value === undefined ? [] : [value]) as readonly Given[];
    const items = written.map((item, index) => resolve(item, isList ? ["inputs", name, index] : ["inputs", name]));
    if (items.length === 0 && input.default !== undefined) items.push(parseConstant(input.default));
    for (const [index, item] of items.entries()) {
      if (item) inputs[input.list ? itemKey(name, index) : name] = item;
      else sound = false;
    }
    if (items.length > 0 || input.optional) continue;
    sound = false;
    if (unknown.some((typed) => closest(typed, [name]))) continue;
    const kind = input.kind === "any" ? "any map" : `a ${input.kind} map`;
    complain(`${plugin.id} needs the input ${quote(name)}: ${kind}.`, ["inputs"], "key");
  }
  return sound ? inputs : undefined;
}
