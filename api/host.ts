import { platform } from "#platform";
import { invalid } from "../core/base/errors.js";
import type { ComputedMap, Report } from "../core/base/report.js";
import { Dispatcher } from "../core/host/dispatcher.js";
import type { Control } from "../core/host/watchdog.js";
import { projectSchema } from "../core/project/json-schema.js";
import type { Project } from "../core/project/project.js";
import type { FormatDeclaration, PluginDeclaration } from "../core/registry/declarations.js";
import type { Definition } from "../core/registry/definitions.js";
import type { Bits, Description } from "../sdk/description.js";
import type { Format } from "../sdk/format.js";
import type { Raster } from "../sdk/maps.js";
import type { AnyPlugin } from "../sdk/plugin.js";
import type { ApplyOptions, ChainStep } from "./apply.js";
import { APPLY_OPTIONS, apply } from "./apply.js";
import type { BatchOptions, WorkerOptions } from "./batch/options.js";
import { builtInRegistry } from "./built-ins.js";
import type { ImageSource } from "./images.js";
import type { Inspection } from "./inspect/inspect.js";
import type { MeshInspection } from "./inspect/inspect-mesh.js";
import type { MakeOptions, MakeReport } from "./make/options.js";
import { MAKE_OPTIONS } from "./make/options.js";
import type { CallOptions, ComputeOptions, DeclareOptions, HostOptions, RunOptions } from "./options.js";
import { limitsOf, needList } from "./options.js";
import { compute, declare, load, RUN_OPTIONS, run } from "./run.js";
import { openScope } from "./scope.js";
import type { WatchOptions } from "./watch.js";

type WithFiles = { readonly files: NonNullable<CallOptions["files"]> };
type WithContents = { readonly contents: NonNullable<Report["contents"]> };
type SamplesOf = { 8: Uint8Array; 16: Uint16Array; 32: Float32Array };
type MeshExtension = "obj" | "fbx" | "gltf" | "glb" | "ply" | "stl";
type MeshPath = `${string}.${MeshExtension | Uppercase<MeshExtension>}`;
type MeshSource = MeshPath | { readonly path: MeshPath; readonly bytes?: Uint8Array | ArrayBuffer | undefined };
type Chain<Ids extends readonly string[]> = { readonly [Index in keyof Ids]: ChainStep<Ids[Index]> };

/**
 * Each command is a call that gives what its `--json` prints, and rejects with a `TexmillError`.
 * Make a host with `createHost`, use it for any number of calls, and shut it down.
 */
export interface Host {
  /** Adds plugins or formats, which then run on the calling thread. Throws if one is wrong, or another outside one has its id. */
  register(...definitions: (AnyPlugin | Format)[]): void;

  /** Runs a chain of plugins on a file. With no `source`, the first step makes the map. */
  apply<const Ids extends readonly string[]>(
    source: ImageSource | undefined,
    steps: Chain<Ids>,
    options: ApplyOptions & (WithFiles | { readonly output: "-" }),
  ): Promise<Report & WithContents>;
  apply<const Ids extends readonly string[]>(
    source: ImageSource | undefined,
    steps: Chain<Ids>,
    options: ApplyOptions,
  ): Promise<Report>;

  /** Writes the outputs of a project file or object. If it rejects, no file has changed. */
  run(project: string | Project, options: RunOptions & WithFiles): Promise<Report & WithContents>;
  run(project: string | Project, options?: RunOptions): Promise<Report>;

  /** Runs a project whenever one of its files changes, until `signal`. A run that fails gives a report too. */
  watch(project: string | Project, options?: WatchOptions): AsyncIterable<Report>;

  /** Computes the maps with these ids into typed arrays, and writes no file. */
  compute<const Id extends string, const Depth extends Bits>(
    project: string | Project,
    ids: readonly Id[],
    options: ComputeOptions & { readonly bits: Depth },
  ): Promise<Record<Id, Raster<SamplesOf[Depth]> & Description>>;
  compute<const Id extends string>(
    project: string | Project,
    ids: readonly Id[],
    options?: ComputeOptions,
  ): Promise<Record<Id, ComputedMap>>;

  /** Tells what a mesh is, and what would spoil a bake onto it. A source of type `any` is taken for an image. */
  inspect<const Source extends MeshSource>(
    source: Source & (0 extends 1 & Source ? never : unknown),
    options?: CallOptions,
  ): Promise<MeshInspection>;
  /** Tells what an image is, and what is wrong with it. If the path may be a mesh's, cast to `Inspection | MeshInspection`. */
  inspect(source: ImageSource, options?: CallOptions): Promise<Inspection>;

  /** Makes an engine-ready material of each image, mesh, folder or match of a glob. */
  make(sources: readonly string[], options: MakeOptions & WithFiles): Promise<MakeReport & WithContents>;
  make(sources: readonly string[], options: MakeOptions): Promise<MakeReport>;

  /** Runs a project once for each file or match of a glob. One that fails is reported, and the rest go on. */
  batch(
    project: string | Project,
    sources: readonly string[],
    options: BatchOptions & WithFiles,
  ): Promise<Report & WithContents>;
  batch(project: string | Project, sources: readonly string[], options: BatchOptions): Promise<Report>;

  /** Does the work of batches that name this `redis://` queue, until `signal`. `timeout` limits each file. */
  worker(queue: string, options: WorkerOptions): Promise<void>;

  /** The declarations of all plugins, with those that `project` loads. */
  plugins(project?: string | Project, options?: DeclareOptions): Promise<PluginDeclaration[]>;
  /** The declarations of all file formats, with those that `project` loads. */
  formats(project?: string | Project, options?: DeclareOptions): Promise<FormatDeclaration[]>;
  /** The JSON Schema of project files, for editors, with the plugins that `project` loads. */
  schema(project?: string | Project, options?: CallOptions): Promise<Readonly<Record<string, unknown>>>;

  /** Shuts down every plugin that was initialized, and stops the threads. */
  shutdown(control?: Pick<Control, "signal" | "timeout">): Promise<void>;
}

const BATCH_OPTIONS = ["outDir", "params", "base", "force", "queue", "onSource", "onStatus"];

/** What lies behind each host, for the studio's editor. */
export const dispatchers = new WeakMap<Host, Dispatcher>();

/** Makes a host that knows the built-in plugins and formats. */
export async function createHost(hostOptions: HostOptions = {}): Promise<Host> {
  const { plugins = [] } = hostOptions;
  if (!Array.isArray(plugins) || plugins.some((name) => typeof name !== "string"))
    throw invalid('"plugins" must be a list of paths and package names. Give a plugin object to host.register.');
  const sources = plugins.map((name) => ({ name, base: platform.disk?.path.resolve() ?? "" }));
  const dispatcher = new Dispatcher(platform, builtInRegistry(), limitsOf(hostOptions, platform), sources);
  const open = (options?: CallOptions, known?: readonly string[]) => openScope(dispatcher, options, known);
  const declarations = async (project?: string | Project, options?: DeclareOptions) => {
    const [scope, ids] = [open(options, ["ids"]), options?.ids && needList("The ids", options.ids, '["normal"]')];
    return declare(scope, project === undefined ? undefined : await load(scope, project), ids);
  };

  // What a small job does not need is loaded on first use.
  const host = {
    register(...definitions: Definition[]) {
      for (const definition of definitions) dispatcher.register(definition);
    },
    apply: async (source: ImageSource | undefined, steps: readonly ChainStep[], options = {} as ApplyOptions) =>
      apply(open(options, APPLY_OPTIONS), source, steps, options),
    async run(project: string | Project, options: RunOptions = {}) {
      const scope = open(options, RUN_OPTIONS);
      return run(scope, await load(scope, project, options.base), options);
    },
    async *watch(project: string | Project, options: WatchOptions = {}) {
      yield* (await import("./watch.js")).watch(open(options, RUN_OPTIONS), project, options);
    },
    async compute(project: string | Project, ids: readonly string[], options: ComputeOptions = {}) {
      const scope = open(options, RUN_OPTIONS);
      return (await compute(scope, await load(scope, project, options.base), ids, options)).result;
    },
    inspect: async (source: ImageSource, options?: CallOptions) =>
      (await import("./inspect/inspect.js")).inspect(open(options), source),
    make: async (patterns: readonly string[], options = {} as MakeOptions) =>
      (await import("./make/make.js")).make(open(options, MAKE_OPTIONS), patterns, options),
    batch: async (project: string | Project, patterns: readonly string[], options = {} as BatchOptions) =>
      (await import("./batch/batch.js")).batch(open(options, BATCH_OPTIONS), project, patterns, options),
    worker: async (queue: string, options = {} as WorkerOptions) =>
      (await import("#queue")).serveQueue(open(options, ["root", "onSource", "onStatus"]), queue, options),
    plugins: async (project?: string | Project, options?: CallOptions) =>
      (await declarations(project, options)).plugins,
    formats: async (project?: string | Project, options?: CallOptions) =>
      (await declarations(project, options)).formats,
    schema: async (project?: string | Project, options?: CallOptions) =>
      projectSchema(await declarations(project, options)),
    shutdown: (control: Control = {}) => dispatcher.shutdown(control),
  } as Host;
  dispatchers.set(host, dispatcher);
  return host;
}
