import { Engine, HEAVY_PIXELS } from "../engine/engine.js";
import { Lease } from "../engine/store.js";
import { confine } from "../files/confinement.js";
import { toArray } from "../files/to-array.js";
import { assignKeys } from "../incremental/keys.js";
import { Ledger, statePath } from "../incremental/ledger.js";
import { type CachedMap, MapCache } from "../incremental/map-cache.js";
import { type Goal, type Plan, plan, verify } from "../plan/plan.js";
import { loadPlugins } from "../registry/load.js";
import { Registry } from "../registry/registry.js";
import type { RunContext } from "../run/context.js";
import { type Execution, execute } from "../run/execute.js";
import { Lifecycle } from "../run/lifecycle.js";
import type { OutputReport } from "../run/report.js";
import { type Writing, writeOutputs } from "../run/write-outputs.js";
import { type Declarations, declare } from "./declarations.js";
import { preview } from "./preview.js";
import type {
  ComputedMap,
  ComputeRequest,
  DeclareRequest,
  Forecast,
  Listener,
  PreviewRequest,
  Request,
  RunRequest,
  Service,
  ServiceOptions,
  SurveyRequest,
} from "./service.js";
import { survey } from "./survey.js";

const MOST_LEDGERS = 8;
/** Left to itself, V8 lets the heap of a long batch grow to several times what is live. */
const RUNS_PER_COLLECTION = 100;

/** Does a host's work on this thread, with one engine and one set of initialized plugins. */
export class Session implements Service {
  private readonly lifecycle = new Lifecycle();
  private readonly engine: Engine;
  private readonly cache: MapCache;
  private runs = 0;
  /** By the folder that they are kept in. */
  private readonly ledgers = new Map<string | undefined, Ledger>();
  /** The registry with each list of plugin sources added. */
  private readonly registries = new Map<string, { base: number; registry: Registry; files: readonly string[] }>();

  constructor(
    private readonly registry: Registry,
    private readonly options: ServiceOptions,
  ) {
    this.engine = new Engine(options.threads);
    this.cache = new MapCache(this.engine.store);
  }

  async declare(request: DeclareRequest, listener: Listener): Promise<Declarations> {
    return declare(await this.registryFor(request, listener), request.only);
  }

  survey(request: SurveyRequest, listener: Listener): Promise<Forecast[]> {
    const ledger = request.stateFolder === undefined ? undefined : this.ledgerIn(request.stateFolder);
    return this.within(request, listener, (context) => survey(request, ledger, context));
  }

  run(request: RunRequest, listener: Listener): Promise<OutputReport[]> {
    return this.within(request, listener, (context) => {
      const { stateFolder } = request;
      if (stateFolder !== undefined) confine(statePath(stateFolder), "written", context.confinement);
      const writing: Writing = {
        ledger: stateFolder === undefined ? undefined : this.ledgerIn(stateFolder),
        listener,
        identify: (work) => this.identify(work, request, context),
        produce: (work, goals, deliver) => this.produce(work, goals, request, context, listener, deliver),
      };
      return writeOutputs(request, writing, context);
    });
  }

  compute(request: ComputeRequest, listener: Listener): Promise<Record<string, ComputedMap>> {
    return this.within(request, listener, async (context) => {
      const work = plan(request.loaded, request, context, request.wanted);
      listener.uses(work.sources);
      await this.identify(work, request, context);
      const maps = new Map<string, ComputedMap>();
      await this.produce(work, work.goals, request, context, listener, async (goal, map, own) => {
        maps.set(goal.map, await toArray(map, request.bits, own));
      });
      return Object.fromEntries(maps);
    });
  }

  preview(request: PreviewRequest, listener: Listener): Promise<void> {
    const ledger = this.ledgerIn(undefined);
    this.engine.pool.warm();
    return this.within(request, listener, (context) => preview(request, context, listener, this.cache, ledger));
  }

  sources(
    { loaded, ...request }: Request & Pick<RunRequest, "loaded">,
    listener: Listener,
  ): Promise<readonly string[]> {
    return this.within(
      request,
      listener,
      async (context) => plan(loaded, {}, context, Object.keys(loaded.project.maps)).sources,
    );
  }

  async handOver(): Promise<[string, CachedMap][]> {
    return this.cache.handOver();
  }

  async inherit(maps: readonly [string, CachedMap][]): Promise<void> {
    for (const [key, map] of maps) this.cache.set(key, map);
  }

  async shutdown(_: undefined, listener: Listener): Promise<void> {
    try {
      await this.lifecycle.shutdown(listener.enter);
    } finally {
      await this.engine.pool.close();
    }
  }

  private ledgerIn(folder: string | undefined): Ledger {
    if (!this.ledgers.has(folder)) {
      if (this.ledgers.size >= MOST_LEDGERS) this.ledgers.clear();
      this.ledgers.set(folder, new Ledger(folder));
    }
    return this.ledgers.get(folder) as Ledger;
  }

  private async identify(
    { steps, loaded }: Plan,
    { cache, stateFolder }: RunRequest,
    context: RunContext,
  ): Promise<void> {
    if (!cache && stateFolder === undefined) return;
    await assignKeys(steps, loaded.base, context, this.ledgerIn(stateFolder));
  }

  private async produce(
    work: Plan,
    goals: readonly Goal[],
    request: RunRequest,
    context: RunContext,
    listener: Listener,
    deliver: Execution["deliver"],
  ) {
    await verify(work, goals, context);
    if (goals.length > 0 && ++this.runs % RUNS_PER_COLLECTION === 0) this.engine.pool.collectGarbage();
    // The threads start while the first source is still being decoded.
    const isHeavy = ({ step: { description } }: Goal) =>
      description && description.width * description.height >= HEAVY_PIXELS;
    if (goals.some(isHeavy)) this.engine.pool.warm();
    const cache = request.cache && !request.force ? this.cache : undefined;
    await execute({ goals, base: work.loaded.base, cache, onProgress: listener.progress, deliver }, context);
  }

  private async registryFor({ plugins }: Request, listener: Listener): Promise<Registry> {
    if (plugins.length === 0) return this.registry;
    const key = JSON.stringify(plugins.map(({ name, base }) => [name, base]));
    const base = this.registry.plugins.size + this.registry.formats.size;
    const known = this.registries.get(key);
    if (known?.base === base) {
      listener.loads(known.files);
      return known.registry;
    }
    const [registry, files] = [new Registry(this.registry), [] as string[]];
    const loads = (loaded: readonly string[]) => {
      files.push(...loaded);
      listener.loads(loaded);
    };
    await loadPlugins(plugins, registry, { enter: listener.enter, loads });
    this.registries.set(key, { base, registry, files });
    return registry;
  }

  private async within<T>(request: Request, listener: Listener, work: (context: RunContext) => Promise<T>): Promise<T> {
    const { engine, lifecycle, options } = this;
    const { enter, throwIfCancelled, warn, note } = listener;
    const registry = await this.registryFor(request, listener);
    for (const replaced of registry.notes) note(replaced);
    // Runs that find everything up to date would otherwise never let a signal or another thread's answer in.
    await engine.pool.pause();
    const lease = new Lease(engine.store);
    const initialize = lifecycle.initialize.bind(lifecycle);
    const { confinement } = request;
    try {
      const result = await work({
        registry,
        engine,
        lease,
        maxPixels: options.maxPixels,
        confinement,
        initialize,
        enter,
        throwIfCancelled,
        warn,
        note,
      });
      lease.close();
      return result;
    } catch (error) {
      // A plugin that failed may have left work behind that still writes to its maps.
      lease.abandon();
      throw error;
    }
  }
}
