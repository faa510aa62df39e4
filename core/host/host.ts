import type { Bits } from "../../sdk/description.js";
import { invalid } from "../errors.js";
import { confine } from "../files/confinement.js";
import type { PlanOptions } from "../plan/plan.js";
import { resolve } from "../platform/paths.js";
import { type LoadedProject, loadProject } from "../project/load.js";
import { locator } from "../project/positions.js";
import type { Project } from "../project/project.js";
import type { Definition } from "../registry/definitions.js";
import type { PluginSource } from "../registry/load.js";
import type { Registry } from "../registry/registry.js";
import type { Report } from "../run/report.js";
import { quote } from "../wording.js";
import type { Declarations, FormatDeclaration, PluginDeclaration } from "./declarations.js";
import { Lane } from "./lane.js";
import {
  type ComputeOptions,
  type HostOptions,
  RUN_OPTIONS,
  type RunOptions,
  refuseMisspelt,
  serviceOptions,
} from "./options.js";
import type { ComputedMap, Forecast, Request, RunRequest, Service, ServiceOptions, Work } from "./service.js";
import { type Control, type Watchdog, watching } from "./watchdog.js";

/** @internal A project that has been read already, for many runs. */
type ProjectSource = string | Project | LoadedProject;

const load = (project: ProjectSource, base?: string) =>
  project instanceof Object && "positions" in project && "mistakes" in project ? project : loadProject(project, base);

/** Runs projects. Make one with `createHost`, use it for any number of runs, and shut it down. */
export class Host {
  /** @internal */
  readonly options: ServiceOptions;
  private readonly pluginSources: readonly PluginSource[];
  /** The lane with the thread pool has no number. */
  private readonly lanes = new Map<number | undefined, Lane>();
  /** An object cannot be sent to another thread, so once one is registered, all work stays on this one. */
  private holdsObjects = false;

  /** @internal */
  constructor(
    private readonly registry: Registry,
    options: HostOptions,
  ) {
    const { plugins = [] } = options;
    if (!Array.isArray(plugins) || plugins.some((name) => typeof name !== "string"))
      throw invalid('"plugins" must be a list of paths and package names. Give a plugin object to host.register.');
    this.pluginSources = plugins.map((name) => ({ name, base: resolve() }));
    this.options = serviceOptions(options);
  }

  /** Adds plugins or formats, which then run on the calling thread. Throws if one is wrong, or its id is taken. */
  register(...definitions: Definition[]): void {
    for (const definition of definitions) this.registry.add(definition);
    this.holdsObjects ||= definitions.length > 0;
  }

  /** The declarations of all plugins, with those that `project` loads. */
  async plugins(project?: string | Project, control?: Control): Promise<PluginDeclaration[]> {
    return (await this.declare(project, control)).plugins;
  }

  /** The declarations of all file formats, with those that `project` loads. */
  async formats(project?: string | Project, control?: Control): Promise<FormatDeclaration[]> {
    return (await this.declare(project, control)).formats;
  }

  /** Writes the outputs of a project file or object. If it rejects, no file has changed. */
  run(project: string | Project, options?: RunOptions): Promise<Report>;
  /** @internal */
  run(project: ProjectSource, options?: RunOptions): Promise<Report>;
  run(project: ProjectSource, options: RunOptions = {}): Promise<Report> {
    return watching(options)(async (watchdog) => {
      const outputs = await this.call("run", await this.request(project, options), watchdog, options.lane);
      return { ok: true, warnings: watchdog.warnings, errors: [], notes: watchdog.notes, outputs };
    });
  }

  /** Computes the maps with these ids into typed arrays, and writes no file. */
  compute<const Id extends string>(
    project: string | Project,
    ids: readonly Id[],
    options: ComputeOptions = {},
  ): Promise<Record<Id, ComputedMap>> {
    return watching(options)(async (watchdog) => {
      const { bits = 32 } = options;
      if (!Array.isArray(ids)) throw invalid(`The ids must be a list, such as ["normal"], but they are ${quote(ids)}.`);
      if (![8, 16, 32].includes(bits)) throw invalid(`"bits" must be 8, 16 or 32, but it is ${quote(bits)}.`);
      return this.call(
        "compute",
        { ...(await this.request(project, options)), wanted: ids, bits },
        watchdog,
        options.lane,
      );
    });
  }

  /** @internal Checks a project that is being edited, and gives `onPart` those of these maps that can be computed. */
  preview(
    loaded: LoadedProject,
    ids: readonly string[],
    options: RunOptions & { bits: Bits; maxSide: number | undefined },
  ): Promise<void> {
    const { bits, maxSide } = options;
    return watching(options)(async (watchdog) =>
      this.call("preview", { ...(await this.request(loaded, options)), wanted: ids, bits, maxSide }, watchdog),
    );
  }

  /** @internal The files that a project's sound maps name. */
  async sources(loaded: LoadedProject): Promise<string[]> {
    return [
      ...(await watching({})((watchdog) =>
        this.call("sources", { loaded, plugins: this.sourcesFor(loaded) }, watchdog),
      )),
    ];
  }

  /** @internal Checks a project, and tells what it would do with each set of options. Their folders are absolute. */
  survey(loaded: LoadedProject, variants: readonly PlanOptions[], options: RunOptions): Promise<Forecast[]> {
    const stateFolder = options.stateFolder === undefined ? undefined : resolve(options.stateFolder);
    return watching(options)((watchdog) =>
      this.call("survey", { loaded, variants, stateFolder, plugins: this.sourcesFor(loaded) }, watchdog),
    );
  }

  /** Shuts down every plugin that was initialized, and stops the threads. */
  async shutdown(control: Pick<Control, "signal" | "timeout"> = {}): Promise<void> {
    const ends = [...this.lanes.values()].flatMap((lane) => lane.close(control));
    this.lanes.clear();
    await Promise.allSettled(ends);
    await Promise.all(ends);
  }

  /** @internal */
  declare(project: ProjectSource | undefined, control: Control = {}, only?: readonly string[]): Promise<Declarations> {
    return watching(control)(async (watchdog) => {
      const loaded = project === undefined ? undefined : await load(project);
      return this.call("declare", { plugins: this.sourcesFor(loaded), only }, watchdog);
    });
  }

  private sourcesFor(loaded: LoadedProject | undefined): PluginSource[] {
    const own = loaded?.project.plugins?.map((name, index) => ({
      name,
      base: loaded.base,
      place: locator(loaded.positions)(["plugins", index]),
    }));
    return [...this.pluginSources, ...(own ?? [])];
  }

  private async request(project: ProjectSource, options: RunOptions): Promise<RunRequest> {
    refuseMisspelt(options, RUN_OPTIONS);
    const { params, maps, force, cache, confinement, incremental } = options;
    if (typeof project === "string") {
      confine(resolve(project), "read", confinement);
      options.onFiles?.([resolve(project)]);
    }
    const loaded = await load(project, options.base);
    const outDir = options.outDir === undefined ? undefined : resolve(options.outDir);
    const stateFolder = incremental ? resolve(options.stateFolder ?? outDir ?? loaded.base) : undefined;
    const plugins = this.sourcesFor(confinement && !confinement.trustsPlugins ? undefined : loaded);
    return { loaded, plugins, params, outDir, maps, force, cache, confinement, stateFolder };
  }

  private call<Method extends Work>(
    method: Method,
    request: Parameters<Service[Method]>[0] & Request,
    watchdog: Watchdog,
    number?: number,
  ) {
    const lane =
      this.lanes.get(number) ??
      new Lane(this.registry, number === undefined ? this.options : { ...this.options, threads: 1 });
    this.lanes.set(number, lane);
    return lane.call(
      method,
      request,
      !this.holdsObjects && (request.plugins.length > 0 || (number ?? 0) > 0),
      watchdog,
    );
  }
}
