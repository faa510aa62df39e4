export { type ErrorCode, type Problem, TexmillError } from "./core/errors.js";
export type { FormatDeclaration, PluginDeclaration } from "./core/host/declarations.js";
export type { Host } from "./core/host/host.js";
export type { ComputeOptions, HostOptions, RunOptions } from "./core/host/options.js";
export type { ComputedMap } from "./core/host/service.js";
export type { Project } from "./core/project/project.js";
export type { Progress } from "./core/run/execute.js";
export type { OutputReport, Report } from "./core/run/report.js";
export { createHost } from "./create-host.js";
