// What the command line and the studio use. index.ts is the part of it that is public.
import { image } from "./plugins/index.js";

export { formatProblem, invalid, type Problem, TexmillError } from "./core/errors.js";
export type { Declarations, FormatDeclaration, PluginDeclaration } from "./core/host/declarations.js";
export type { Host } from "./core/host/host.js";
export type { Control } from "./core/host/watchdog.js";
export { fileError, statOf } from "./core/platform/files.js";
export { projectSchema } from "./core/project/json-schema.js";
export { escapeParams } from "./core/project/params.js";
export type { Project, ProjectMap, ProjectOutput } from "./core/project/project.js";
export { parseConstant } from "./core/props/parse.js";
export type { Progress } from "./core/run/execute.js";
export type { OutputReport, Report } from "./core/run/report.js";
export { closest, quote, suggest } from "./core/wording.js";
export { createHost } from "./create-host.js";

/** The id of the plugin that reads a file which a command names. */
export const imagePlugin = image.id;
