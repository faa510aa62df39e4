import type { Bits } from "../../sdk/description.js";
import { invalid } from "../errors.js";
import { DEFAULT_MAX_PIXELS, HARD_MAX_PIXELS } from "../limits.js";
import type { PlanOptions } from "../plan/plan.js";
import { resolve } from "../platform/paths.js";
import { processorCount } from "../platform/threads.js";
import { type LoadedProject, loadProject } from "../project/load.js";
import { locator } from "../project/positions.js";
import type { Project } from "../project/project.js";
import type { Definition } from "../registry/definitions.js";
import type { PluginSource } from "../registry/load.js";
import type { Registry } from "../registry/registry.js";
import type { Report } from "../run/report.js";
import { quote } from "../wording.js";
import type { Declarations, FormatDeclaration, PluginDeclaration } from "./declarations.js";
import { IsolatedSession } from "./isolation.js";
import type { ComputedMap, Request, RunRequest, Service, ServiceOptions } from "./service.js";
import { Session } from "./session.js";
import { type Control, Watchdog } from "./watchdog.js";

export interface HostOptions {
  /** Files, folders or npm packages of plugins, for every run. They are code, and run with your rights. */
  readonly plugins?: readonly string[] | undefined;
  /** How many threads compute, counting the calling one. Default: one for each processor. It changes no byte. */
  readonly threads?: number | undefined;
  /** The most pixels that one map may have. Default: 2^29. */
  readonly maxPixels?: number | undefined;
}

export interface RunOptions extends Control, PlanOptions {
  /** The folder that the paths of a project object are relative to. Default: the current one. */
  readonly base?: string | undefined;
}

export interface ComputeOptions extends Omit<RunOptions, "outDir"> {
  /** The sample type of the arrays: 8 or 16 for unsigned integers. Default: 32, float. */
  readonly bits?: Bits | undefined;
}

const MOST_THREADS = 256;
/** How long the old version of an edited plugin has to shut down. */
const RETIRING_SECONDS = 10;

const watching =
  (control: Control) =>
  <T>(work: (watchdog: Watchdog) => Promise<T>): Promise<T> => {
    const watchdog = new Watchdog(control);
    return watchdog.watch(() => work(watchdog));
  };

function wholeNumber(name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw invalid(`${name} must be a whole number from 1 to ${most}, but it is ${quote(value)}.`);
}

/** Runs projects. Make one with `createHost`, use it for any number of runs, and shut it down. */
export class Host {
  private readonly options: ServiceOptions;
  private readonly sources: readonly PluginSource[];
  private local: Session | undefined;
  private isolated: IsolatedSession | undefined;
  private readonly retiring: Promise<unknown>[] = [];
  /** An object cannot be sent to another thread, so once one is registered, all work stays on this one. */
  private holdsObjects = false;

  /** @internal */
  constructor(
    private readonly registry: Registry,
    { plugins = [], threads = Math.min(MOST_THREADS, processorCount()), maxPixels = DEFAULT_MAX_PIXELS }: HostOptions,
  ) {
    this.sources = plugins.map((name) => ({ name, base: resolve() }));
    this.options = {
      threads: wholeNumber("The number of threads", threads, MOST_THREADS),
      maxPixels: wholeNumber("The pixel limit", maxPixels, HARD_MAX_PIXELS),
    };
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
  async run(project: string | Project, options: RunOptions = {}): Promise<Report> {
    const watchdog = new Watchdog(options);
    const outputs = await watchdog.watch(async () => this.call("run", await this.request(project, options), watchdog));
    return { ok: true, warnings: watchdog.warnings, errors: [], notes: watchdog.notes, outputs };
  }

  /** Computes the maps with these ids into typed arrays, and writes no file. */
  async compute<const Id extends string>(
    project: string | Project,
    ids: readonly Id[],
    options: ComputeOptions = {},
  ): Promise<Record<Id, ComputedMap>> {
    const { bits = 32 } = options;
    if (![8, 16, 32].includes(bits)) throw invalid(`"bits" must be 8, 16 or 32, but it is ${quote(bits)}.`);
    const watchdog = new Watchdog(options);
    return watchdog.watch(async () =>
      this.call("compute", { ...(await this.request(project, options)), wanted: ids, bits }, watchdog),
    );
  }

  /** Shuts down every plugin that was initialized, and stops the threads. */
  async shutdown(control: Pick<Control, "signal" | "timeout"> = {}): Promise<void> {
    const { local, isolated } = this;
    [this.local, this.isolated] = [undefined, undefined];
    const watch = watching(control);
    const ends = [
      local && watch((watchdog) => local.shutdown(undefined, watchdog)),
      isolated?.close(watch),
      ...this.retiring.splice(0),
    ];
    await Promise.allSettled(ends);
    await Promise.all(ends);
  }

  private declare(project: string | Project | undefined, control: Control = {}): Promise<Declarations> {
    return watching(control)(async (watchdog) => {
      const loaded = project === undefined ? undefined : await loadProject(project);
      return this.call("declare", { plugins: this.sourcesFor(loaded) }, watchdog);
    });
  }

  private sourcesFor(loaded: LoadedProject | undefined): PluginSource[] {
    const own = loaded?.project.plugins?.map((name, index) => ({
      name,
      base: loaded.base,
      place: locator(loaded.positions)(["plugins", index]),
    }));
    return [...this.sources, ...(own ?? [])];
  }

  private async request(project: string | Project, { base, params, outDir, maps }: RunOptions): Promise<RunRequest> {
    const loaded = await loadProject(project, base);
    return { loaded, plugins: this.sourcesFor(loaded), params, outDir, maps };
  }

  private call<Method extends Exclude<keyof Service, "shutdown">>(
    method: Method,
    request: Parameters<Service[Method]>[0] & Request,
    watchdog: Watchdog,
  ) {
    type Result = ReturnType<Service[Method]>;
    watchdog.throwIfCancelled();
    if (request.plugins.length === 0 || this.holdsObjects) {
      this.local ??= new Session(this.registry, this.options);
      return this.local[method](request as never, watchdog) as Result;
    }
    if (this.isolated?.current === false) {
      const retired = this.isolated.close(watching({ timeout: RETIRING_SECONDS }));
      retired.catch(() => {}); // `shutdown` reports it.
      this.retiring.push(retired);
      this.isolated = undefined;
    }
    this.isolated ??= new IsolatedSession(this.options);
    return this.isolated.call(method, request, watchdog) as Result;
  }
}
