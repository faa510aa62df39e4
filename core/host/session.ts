import { Engine, HEAVY_PIXELS } from "../engine/engine.js";
import { Lease } from "../engine/store.js";
import { toArray } from "../files/to-array.js";
import { type Target, writeImage } from "../files/write-image.js";
import { type Plan, plan } from "../plan/plan.js";
import { Staging } from "../platform/staging.js";
import { loadPlugins } from "../registry/load.js";
import { Registry } from "../registry/registry.js";
import type { RunContext } from "../run/context.js";
import { execute } from "../run/execute.js";
import { Lifecycle } from "../run/lifecycle.js";
import { type OutputReport, reportOutput } from "../run/report.js";
import { type Declarations, declare } from "./declarations.js";
import type { ComputedMap, ComputeRequest, Listener, Request, RunRequest, Service, ServiceOptions } from "./service.js";

/** Does a host's work on this thread, with one engine and one set of initialized plugins. */
export class Session implements Service {
  private readonly lifecycle = new Lifecycle();
  private readonly engine: Engine;
  /** The registry with each list of plugin sources added. */
  private readonly registries = new Map<string, { base: number; registry: Registry; files: readonly string[] }>();

  constructor(
    private readonly registry: Registry,
    private readonly options: ServiceOptions,
  ) {
    this.engine = new Engine(options.threads);
  }

  async declare(request: Request, listener: Listener): Promise<Declarations> {
    return declare(await this.registryFor(request, listener));
  }

  run(request: RunRequest, listener: Listener): Promise<OutputReport[]> {
    return this.within(request, listener, async (context) => {
      const work = this.prepare(await plan(request.loaded, request, context));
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

  compute(request: ComputeRequest, listener: Listener): Promise<Record<string, ComputedMap>> {
    return this.within(request, listener, async (context) => {
      const work = this.prepare(await plan(request.loaded, request, context, request.wanted));
      const maps = new Map<string, ComputedMap>();
      await execute(work, context, listener.progress, async (goal, map, own) => {
        maps.set(goal.map, await toArray(map, request.bits, own));
      });
      return Object.fromEntries(maps);
    });
  }

  async shutdown(_: undefined, listener: Listener): Promise<void> {
    try {
      await this.lifecycle.shutdown(listener.enter);
    } finally {
      await this.engine.pool.close();
    }
  }

  private async registryFor({ plugins }: Request, listener: Listener): Promise<Registry> {
    if (plugins.length === 0) return this.registry;
    const key = JSON.stringify(plugins.map(({ name, base }) => [name, base]));
    const base = this.registry.plugins.size + this.registry.formats.size;
    const known = this.registries.get(key);
    if (known?.base === base) {
      listener.uses(known.files);
      return known.registry;
    }
    const [registry, files] = [new Registry(this.registry), [] as string[]];
    const uses = (used: readonly string[]) => {
      files.push(...used);
      listener.uses(used);
    };
    await loadPlugins(plugins, registry, { enter: listener.enter, uses });
    this.registries.set(key, { base, registry, files });
    return registry;
  }

  /** Starts the threads while the first source is still being decoded. */
  private prepare(work: Plan): Plan {
    const pixels = ({ step: { description } }: Plan["goals"][number]) =>
      (description?.width ?? 0) * (description?.height ?? 0);
    if (work.goals.some((goal) => pixels(goal) >= HEAVY_PIXELS)) this.engine.pool.warm();
    return work;
  }

  private async within<T>(request: Request, listener: Listener, work: (context: RunContext) => Promise<T>): Promise<T> {
    const { engine, lifecycle, options } = this;
    const registry = await this.registryFor(request, listener);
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
