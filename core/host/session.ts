import type { Bits, Description } from "../../sdk/description.js";
import type { Raster } from "../../sdk/maps.js";
import { Engine, HEAVY_PIXELS } from "../engine/engine.js";
import { samplesType } from "../engine/samples.js";
import { Lease } from "../engine/store.js";
import { blame, type Place, type Problem } from "../errors.js";
import { asStored, clippedWarning, type Target, writeImage } from "../files/write-image.js";
import { type Plan, type PlanOptions, plan } from "../plan/plan.js";
import { type Draft, Staging } from "../platform/staging.js";
import type { LoadedProject } from "../project/load.js";
import type { Registry } from "../registry/registry.js";
import type { RunContext } from "../run/context.js";
import { execute, type Progress } from "../run/execute.js";
import { Lifecycle } from "../run/lifecycle.js";
import { type OutputReport, reportOutput } from "../run/report.js";

/** A computed map: its values as a file would store them, with its description. */
export type ComputedMap = Raster & Description;

/** How work in a session reaches whoever asked for it. */
export interface Listener {
  throwIfCancelled(): void;
  /** The work whose code is about to run. */
  enter(work: Place): void;
  progress(progress: Progress): void;
  warn(problem: Problem): void;
  note(problem: Problem): void;
  draft(draft: Draft): void;
}

export interface SessionOptions {
  readonly threads: number;
  readonly maxPixels: number;
}

/** Runs projects on this thread, with one engine and one set of initialized plugins. */
export class Session {
  private readonly lifecycle = new Lifecycle();
  private readonly engine: Engine;

  constructor(private readonly options: SessionOptions) {
    this.engine = new Engine(options.threads);
  }

  /** Writes a project's outputs: all of them, or none. */
  run(loaded: LoadedProject, registry: Registry, options: PlanOptions, listener: Listener): Promise<OutputReport[]> {
    return this.within(registry, listener, async (context) => {
      const work = this.prepare(await plan(loaded, options, context));
      const staging = new Staging(listener.draft);
      const outputs: OutputReport[] = [];
      try {
        await execute(work, context, listener.progress, async (goal, map, own) => {
          const target = goal.target as Target;
          outputs.push(reportOutput(goal.map, target.path, await writeImage(map, target, staging, own)));
        });
        context.throwIfCancelled();
        staging.commit();
      } finally {
        staging.discard();
      }
      return outputs;
    });
  }

  /** Computes maps of a project into arrays. */
  compute(
    loaded: LoadedProject,
    registry: Registry,
    options: PlanOptions & { readonly wanted: readonly string[]; readonly bits: Bits },
    listener: Listener,
  ): Promise<Record<string, ComputedMap>> {
    const { wanted, bits } = options;
    return this.within(registry, listener, async (context) => {
      const work = this.prepare(await plan(loaded, options, context, wanted));
      const maps = new Map<string, ComputedMap>();
      await execute(work, context, listener.progress, async (goal, map, own) => {
        // An array has room for a description, so a colour keeps its own space whatever the sample type.
        const { description, field } = asStored(map, bits, map.verbatim ? undefined : map.description.space);
        const { width, height, channels } = field;
        const shared = context.lease.samples(bits, width * height * channels);
        const onClip = () => context.warn({ map: goal.map, message: clippedWarning(bits) });
        await this.engine.renderRaster(field, shared, onClip, own.watch).catch((error: unknown) => {
          throw blame(error, "failed", "", own.place);
        });
        const data = new (samplesType(bits))(new ArrayBuffer(shared.byteLength));
        data.set(shared);
        maps.set(goal.map, { ...description, bits: map.description.bits, channels, data });
      });
      return Object.fromEntries(maps);
    });
  }

  async shutdown(enter: (work: Place) => void): Promise<void> {
    try {
      await this.lifecycle.shutdown(enter);
    } finally {
      await this.engine.pool.close();
    }
  }

  /** Starts the threads while the first source is still being decoded. */
  private prepare(work: Plan): Plan {
    const pixels = ({ step: { description } }: Plan["goals"][number]) =>
      (description?.width ?? 0) * (description?.height ?? 0);
    if (work.goals.some((goal) => pixels(goal) >= HEAVY_PIXELS)) this.engine.pool.warm();
    return work;
  }

  private async within<T>(
    registry: Registry,
    listener: Listener,
    work: (context: RunContext) => Promise<T>,
  ): Promise<T> {
    const { engine, lifecycle, options } = this;
    const lease = new Lease(engine.store);
    const { enter, throwIfCancelled, warn, note } = listener;
    const initialize = lifecycle.initialize.bind(lifecycle);
    const context = {
      registry,
      engine,
      lease,
      maxPixels: options.maxPixels,
      initialize,
      enter,
      throwIfCancelled,
      warn,
      note,
    };
    try {
      const result = await work(context);
      lease.close();
      return result;
    } catch (error) {
      // A plugin that failed may have left work behind that still writes to its maps.
      lease.abandon();
      throw error;
    }
  }
}
