import type { Plugin } from "../../sdk/plugin.js";
import { blame, type Place } from "../base/errors.js";
import { closest, quote, suggest } from "../base/wording.js";
import type { ProjectFilter } from "../project/project.js";
import { type Constant, parseConstant } from "../registry/props.js";
import type { Registry } from "../registry/registry.js";

/** Told of a mistake, with the keys that lead to it from the call. */
export type ComplainAt = (message: string, path: readonly string[], at?: "key" | "value") => void;

export function findPlugin(id: string, registry: Registry, complain: ComplainAt): Plugin | undefined {
  const plugin = registry.findPlugin(id) ?? registry.findPlugin(id.trim().toLowerCase());
  const hint = () =>
    suggest(id, registry.plugins.keys(), '`texmill plugins` lists them, and --plugin or "plugins" loads your own.');
  if (!plugin) complain(`There is no plugin ${quote(id)}. ${hint()}`, ["plugin"]);
  return plugin;
}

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
  given: Readonly<Record<string, Given>>,
  resolve: (value: Given, name: string) => Map | Constant | undefined,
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
    const connected = value === undefined ? parseConstant(input.default) : resolve(value, name);
    if (connected) inputs[name] = connected;
    else if (value !== undefined || !input.optional) sound = false;
    if (connected || value !== undefined || input.optional || unknown.some((typed) => closest(typed, [name]))) continue;
    const kind = input.kind === "any" ? "any map" : `a ${input.kind} map`;
    complain(`${plugin.id} needs the input ${quote(name)}: ${kind}.`, ["inputs"], "key");
  }
  return sound ? inputs : undefined;
}
