// The calls on a project, which all others are built from.

import { invalid, TexmillError } from "../core/base/errors.js";
import type { PluginSource } from "../core/base/platform.js";
import type { Report } from "../core/base/report.js";
import { quote } from "../core/base/wording.js";
import type { LoadedProject } from "../core/project/load.js";
import { loadProject, pluginSourcesOf } from "../core/project/load.js";
import { locator } from "../core/project/positions.js";
import type { Project } from "../core/project/project.js";
import type { Declarations } from "../core/registry/declarations.js";
import type { RunRequest } from "../core/run/context.js";
import type { ComputeOptions, RunOptions } from "./options.js";
import { needList } from "./options.js";
import type { Scope } from "./scope.js";

export const RUN_OPTIONS = ["params", "outDir", "maps", "base", "incremental", "force", "cache", "bits"];

/** Reads a project. Where the scope does not trust it, its plugins are left out. */
export async function load(scope: Scope, project: string | Project, base?: string): Promise<LoadedProject> {
  if (typeof project === "string") scope.control.onFiles?.([scope.files.path.resolve(project)]);
  const loaded = await loadProject(scope.files, project, base);
  if (scope.trustsProjects || !loaded.project.plugins?.length) return loaded;
  const message = 'Its "plugins" are code, and are not loaded here. Give the host those that it needs.';
  const warning = { ...locator(loaded.positions)(["plugins"], "key"), message };
  return { ...loaded, project: { ...loaded.project, plugins: [] }, warnings: [...loaded.warnings, warning] };
}

/** A project that the library has built. Making the schema to check its shape would take 4 ms. */
export const built = (scope: Scope, project: Project, base = "."): LoadedProject => ({
  project,
  base: scope.files.path.resolve(base),
  positions: undefined,
  mistakes: [],
  warnings: [],
});

const pluginsOf = ({ dispatcher }: Scope, loaded: LoadedProject | undefined): PluginSource[] => [
  ...dispatcher.plugins,
  ...(loaded ? pluginSourcesOf(loaded) : []),
];

/** `stateFolder` is where an incremental run keeps its state, if not with its outputs. */
export function requestFor(
  scope: Scope,
  loaded: LoadedProject,
  options: RunOptions = {},
  stateFolder?: string,
): RunRequest {
  const { access, files, meshes, series } = scope;
  const { params, maps, force, cache, incremental } = options;
  const outDir = options.outDir === undefined ? undefined : files.path.resolve(options.outDir);
  const state = incremental && access.disk ? files.path.resolve(stateFolder ?? outDir ?? loaded.base) : undefined;
  const plugins = pluginsOf(scope, loaded);
  return { access, loaded, plugins, meshes, series, params, outDir, maps, force, cache, stateFolder: state };
}

export async function declare(scope: Scope, loaded?: LoadedProject, ids?: readonly string[]): Promise<Declarations> {
  const request = {
    plugins: pluginsOf(scope, loaded),
    ids,
    ...(loaded?.projects ? { access: scope.access, loaded } : { access: { disk: false } }),
  };
  return (await scope.dispatcher.call("declare", request, scope.control)).result;
}

export async function run(
  scope: Scope,
  loaded: LoadedProject,
  options?: RunOptions,
  stateFolder?: string,
): Promise<Report> {
  const request = requestFor(scope, loaded, options, stateFolder);
  const { result, warnings, notes } = await scope.dispatcher.call("run", request, scope.control);
  const { outputs, contents } = result;
  return { ok: true, warnings, errors: [], notes, outputs, ...(contents && { contents }) };
}

export async function compute(
  scope: Scope,
  loaded: LoadedProject,
  ids: readonly string[],
  options: ComputeOptions = {},
) {
  const { bits = 32 } = options;
  const wanted = needList("The ids", ids, '["normal"]');
  if (![8, 16, 32].includes(bits)) throw invalid(`"bits" must be 8, 16 or 32, but it is ${quote(bits)}.`);
  return scope.dispatcher.call("compute", { ...requestFor(scope, loaded, options), wanted, bits }, scope.control);
}

/** The error behind anything that a call has thrown. */
export function asTexmillError(error: unknown): TexmillError {
  if (error instanceof TexmillError) return error;
  const { message = String(error), stack } = (error ?? {}) as Partial<Error>;
  return new TexmillError("failed", [{ message: `Unexpected failure: ${message}. --verbose shows where.`, stack }]);
}
