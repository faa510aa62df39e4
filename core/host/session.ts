import type { Table } from "../base/files.js";
import type { Listener } from "../base/listener.js";
import { Memo } from "../base/memo.js";
import type { Platform } from "../base/platform.js";
import { Allocator } from "../engine/buffers.js";
import { Engine } from "../engine/engine.js";
import { openFiles } from "../files/access.js";
import { KeptImages } from "../invoke/kept-images.js";
import { Lifecycle } from "../invoke/lifecycle.js";
import { openImage } from "../invoke/read-image.js";
import { openMesh } from "../invoke/read-mesh.js";
import { declare } from "../registry/declarations.js";
import { Registry } from "../registry/registry.js";
import { compute } from "../run/compute.js";
import type { RunContext, RunRequest, WorkRequest } from "../run/context.js";
import { dryRun, listSources } from "../run/dry-run.js";
import type { ManifestEntry } from "../run/manifest.js";
import { Manifest, openManifestTable } from "../run/manifest.js";
import { MapCache } from "../run/map-cache.js";
import { withKnownMesh } from "../run/mesh-data.js";
import { preview } from "../run/preview.js";
import { readMeshData } from "../run/read-mesh-data.js";
import { writeOutputs } from "../run/write-outputs.js";
import { checkObjects, loadPlugins, withProjects } from "./load-plugins.js";

/** All that can be asked of a session. A new kind of work is one more line here. */
const WORK = {
  declare: async ({ ids }: WorkRequest & { ids: readonly string[] | undefined }, { registry }: RunContext) =>
    declare(registry, ids),
  listSources,
  dryRun,
  run: writeOutputs,
  compute,
  preview,
  readMesh: readMeshData,
};

export type Work = keyof typeof WORK;
export type RequestOf<Name extends Work> = Parameters<(typeof WORK)[Name]>[0];
export type ResultOf<Name extends Work> = Awaited<ReturnType<(typeof WORK)[Name]>>;

export interface Limits {
  readonly threads: number;
  readonly maxPixels: number;
}

const MOST_MANIFESTS = 8;
/** Left to itself, V8 lets the heap of a long batch grow to several times what is live. */
const RUNS_PER_COLLECTION = 250;

/** Does work on this thread, with one engine, one cache and one set of initialized plugins. */
export class Session {
  readonly cache: MapCache;
  private readonly lifecycle = new Lifecycle();
  private readonly engine: Engine;
  private readonly images: KeptImages;
  private runs = 0;
  private readonly tables = new Memo<string, Table<ManifestEntry>>(MOST_MANIFESTS);
  /** The registry with each list of plugin sources added. */
  private readonly registries = new Map<string, { base: number; registry: Registry; files: readonly string[] }>();

  constructor(
    private readonly platform: Platform,
    private readonly registry: Registry,
    private readonly limits: Limits,
  ) {
    this.engine = new Engine(platform, limits.threads);
    this.cache = new MapCache(this.engine.buffers);
    this.images = new KeptImages(this.engine.buffers);
  }

  async call(work: Work, request: WorkRequest, listener: Listener): Promise<unknown> {
    const { platform, engine, lifecycle, cache } = this;
    await checkObjects(this.registry);
    const files = openFiles(request.access, platform);
    const trusted = await this.registryFor(request, listener);
    const registry = request.loaded ? await withProjects(trusted, request.loaded, files, platform, listener) : trusted;
    for (const slip of registry.warnings) listener.warn(slip);
    for (const replaced of registry.notes) listener.note(replaced);
    // Runs that find everything up to date would otherwise never let a signal or another thread's answer in.
    await engine.pool.pause();
    const allocator = new Allocator(engine.buffers, registry.outside.length === 0 && !(request as RunRequest).cache);
    const context: RunContext = {
      ...listener,
      ...{ platform, files, registry, engine, allocator, lifecycle, cache },
      images: request.series && this.images.open(request.series, allocator),
      maxPixels: this.limits.maxPixels,
      openImage: (path, options) => openImage(path, options, context),
      openMesh: async (path, reader) =>
        withKnownMesh(await openMesh(path, reader, context), reader, files, request.meshes),
      manifestIn: (folder) => {
        const open = () => (folder === undefined ? undefined : openManifestTable(files, folder)) ?? new Map();
        return new Manifest(
          this.tables.get(JSON.stringify([folder, folder && request.access.disk]), open),
          folder,
          files,
          platform,
        );
      },
    };
    try {
      const result = await WORK[work](request as never, context);
      allocator.close();
      return result;
    } catch (error) {
      // A plugin that failed may have left work behind that still writes to its maps.
      allocator.abandon();
      throw error;
    } finally {
      if (request.series?.isLast) this.images.clear();
      if (work !== "preview" && ++this.runs % RUNS_PER_COLLECTION === 0) engine.pool.collectGarbage();
    }
  }

  async shutdown(listener: Listener): Promise<void> {
    try {
      await this.lifecycle.shutdown(listener.enter);
    } finally {
      await this.engine.pool.close();
    }
  }

  private async registryFor({ plugins }: WorkRequest, listener: Listener): Promise<Registry> {
    if (plugins.length === 0) return this.registry;
    const key = JSON.stringify(plugins.map(({ name, base }) => [name, base]));
    const base = this.registry.outside.length;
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
    await loadPlugins(plugins, registry, this.platform, { enter: listener.enter, loads });
    this.registries.set(key, { base, registry, files });
    return registry;
  }
}
