// Joins the host and the built-in plugins. index.ts publishes part of this; the command line uses all of it.
import { Host, type HostOptions } from "./core/host/host.js";
import { builtEntry } from "./core/platform/threads.js";
import { definitionsIn } from "./core/registry/definitions.js";
import { Registry } from "./core/registry/registry.js";
import * as builtIns from "./plugins/index.js";

export { formatProblem, invalid, type Problem, TexmillError } from "./core/errors.js";
export type { Declarations, FormatDeclaration, PluginDeclaration } from "./core/host/declarations.js";
export type { Host } from "./core/host/host.js";
export type { Control } from "./core/host/watchdog.js";
export { fileError, statOf } from "./core/platform/files.js";
export { projectSchema } from "./core/project/json-schema.js";
export { escapeParams } from "./core/project/params.js";
export type { Project, ProjectMap, ProjectOutput } from "./core/project/schema.js";
export { parseConstant } from "./core/props/parse.js";
export type { Progress } from "./core/run/execute.js";
export type { OutputReport, Report } from "./core/run/report.js";
export { closest, quote, suggest } from "./core/wording.js";

/** The id of the plugin that reads a file which a command names. */
export const imagePlugin = builtIns.image.id;

export function builtInRegistry(): Registry {
  const registry = new Registry();
  let path: string | undefined;
  const origin = { builtIn: true, module: () => (path ??= builtEntry("plugins")) };
  for (const definition of definitionsIn(builtIns)) registry.add(definition, origin);
  return registry;
}

/** Makes a host that knows the built-in plugins and formats. */
export async function createHost(options: HostOptions = {}): Promise<Host> {
  return new Host(builtInRegistry(), options);
}
