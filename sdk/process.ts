import type { Description, Kind } from "./description.js";
import type { ComponentsOf, Connected, Edge, Inputs } from "./inputs.js";
import type { Sampler } from "./kernel/sampler.js";
import type { KernelResult, Pixel } from "./kernel/trace.js";
import type { DescribedRaster, FloatMap, Raster } from "./maps.js";
import type { Props, PropValues } from "./props.js";
import type { Task } from "./tasks.js";

/**
 * A map of the result's size. A source may instead return a raster in its file's sample type,
 * with whatever the pixels added to the description.
 */
export type ProcessResult = FloatMap | DescribedRaster;

/** How a new map differs from the plugin's result. */
export type MapOptions = Partial<Pick<Description, "width" | "height" | "kind" | "tile">>;

export interface ParallelOptions {
  /** Whether the work is worth starting threads for. Default: if the result is large. */
  readonly heavy?: boolean;
  /** The items in each range. Progress and cancelling come between ranges. Default: a 32nd of them. */
  readonly grain?: number;
}

type Given = FloatMap | number | string;

type Samplers<M extends Record<string, FloatMap>> = { readonly [K in keyof M]: Sampler<M[K]["components"]> };

export interface ProcessContext<I extends Inputs = Inputs, P extends Props = Props, R extends string = never> {
  /** Private copies: the plugin may change them in place, and return one. */
  readonly inputs: { readonly [K in keyof I]: Connected<I[K], FloatMap<ComponentsOf<I[K]>>> };
  readonly props: PropValues<P>;
  /** The description of the result; with several, of the first. */
  readonly output: Description;
  /** Those of its `results` that are needed. It runs once for all of them, and may leave the others out. */
  readonly wanted: ReadonlySet<R>;
  /** The kind that later steps read this map as, where they say. */
  readonly readAs: Kind | undefined;
  /** Which cell of a sprite sheet this call is for, counted from 0 at the top left. Any other map is its own one cell. */
  readonly cell: { readonly column: number; readonly row: number; readonly columns: number; readonly rows: number };

  /** A zeroed map, described like the result unless `options` say otherwise. It lives until `process` returns. */
  createMap<const C extends number>(
    options: MapOptions & { readonly channels: C },
  ): FloatMap<number extends C ? number : C extends 1 | 2 ? 1 : 3>;

  /** A zeroed array that tasks share, such as `createArray(Uint32Array, 100)`. It lives until `process` returns. */
  createArray<A>(type: { new (buffer: ArrayBuffer): A; readonly BYTES_PER_ELEMENT: number }, length: number): A;

  /**
   * Runs a kernel over maps, whose values it sees as they are. The result has alpha only if the kernel gives it.
   * With `store: false` it takes no memory, and is computed wherever it is read: by another kernel, or as a result.
   * It then has no `channel`, and the maps that it reads may no longer be changed or discarded.
   */
  compute<const M extends Record<string, FloatMap>, N extends number = 1>(
    maps: M,
    kernel: (context: Pixel & { readonly inputs: Samplers<M> }) => KernelResult<N>,
    options?: MapOptions & { readonly edge?: Edge; readonly store?: boolean },
  ): Promise<FloatMap<N extends 4 ? 3 : N>>;

  /** Runs another plugin, or gets one of its results as `ID.RESULT`, with properties written as in a project. The result is encoded like this plugin's. `store` is as for `compute`. */
  run(
    plugin: string,
    inputs: Readonly<Record<string, Given | readonly Given[]>>,
    props?: Readonly<Record<string, unknown>>,
    options?: { readonly store?: boolean },
  ): Promise<FloatMap>;

  /**
   * Splits the items 0 up to `count` into ranges, and runs `task` on them on all threads.
   * The ranges do not depend on the thread count. `task` must be listed in the plugin's `tasks`.
   */
  parallel<Args>(task: Task<Args>, count: number, args: Args, options?: ParallelOptions): Promise<void>;

  /** Gives back the memory of maps, or of rasters from an image's `read`. Neither they nor their samples may be used again. */
  discard(...maps: (FloatMap | Raster)[]): void;

  /** Reports how far the plugin has come, from 0 to 1. */
  progress(fraction: number): void;
  /** Tells the user of something that may be wrong, perhaps with one of its files. */
  warn(message: string, file?: string): void;
  /** Tells the user what the plugin found or decided. */
  note(message: string, file?: string): void;
  /** Call it now and then in a long loop. */
  throwIfCancelled(): void;
}
