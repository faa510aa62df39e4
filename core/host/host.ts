import type { Bits } from "../../sdk/description.js";
import { invalid } from "../errors.js";
import { DEFAULT_MAX_PIXELS, HARD_MAX_PIXELS } from "../limits.js";
import type { PlanOptions } from "../plan/plan.js";
import { processorCount } from "../platform/threads.js";
import { loadProject } from "../project/load.js";
import type { Project } from "../project/schema.js";
import type { Definition } from "../registry/definitions.js";
import type { Registry } from "../registry/registry.js";
import type { Report } from "../run/report.js";
import { quote } from "../wording.js";
import { declarePlugins, type PluginDeclaration } from "./declarations.js";
import { type ComputedMap, Session } from "./session.js";
import { type Control, Watchdog } from "./watchdog.js";

export interface HostOptions {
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

function wholeNumber(name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw invalid(`${name} must be a whole number from 1 to ${most}, but it is ${quote(value)}.`);
}

/** Runs projects. Make one with `createHost`, use it for any number of runs, and shut it down. */
export class Host {
  private readonly session: Session;

  /** @internal */
  constructor(
    private readonly registry: Registry,
    { threads = Math.min(MOST_THREADS, processorCount()), maxPixels = DEFAULT_MAX_PIXELS }: HostOptions,
  ) {
    this.session = new Session({
      threads: wholeNumber("The number of threads", threads, MOST_THREADS),
      maxPixels: wholeNumber("The pixel limit", maxPixels, HARD_MAX_PIXELS),
    });
  }

  /** Adds plugins or formats. Throws if one is declared wrongly, or its id is taken. */
  register(...definitions: Definition[]): void {
    for (const definition of definitions) this.registry.add(definition);
  }

  /** The declarations of all plugins. */
  async plugins(): Promise<PluginDeclaration[]> {
    return declarePlugins(this.registry);
  }

  /** Writes the outputs of a project file or object. If it rejects, no file has changed. */
  async run(project: string | Project, options: RunOptions = {}): Promise<Report> {
    const watchdog = new Watchdog(options);
    const outputs = await watchdog.watch(async () =>
      this.session.run(await loadProject(project, options.base), this.registry, options, watchdog),
    );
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
      this.session.compute(
        await loadProject(project, options.base),
        this.registry,
        { ...options, wanted: ids, bits },
        watchdog,
      ),
    );
  }

  /** Shuts down every plugin that was initialized, and stops the threads. */
  async shutdown(): Promise<void> {
    await this.session.shutdown(() => {});
  }
}
