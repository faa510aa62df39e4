import type { Raster } from "./maps.js";

/**
 * Plain work on the items `from` up to `to`, which the host may run on another thread.
 * It sees only `args`, which are copied. The channels of maps in them are shared, as is what `createArray` gives, so it
 * writes its results there.
 */
export type Task<Args> = ((args: Args, from: number, to: number) => void) & {
  /** A task cannot wait. This is awaited on each thread before its first range, say to start a codec. */
  prepare?(args: Args): Promise<void>;
};

/** Encodes the rows of an image that start at `top`, possibly on another thread. `strip` is reused afterwards. */
export type StripTask<Args, Result> = (args: Args, strip: Raster, top: number) => Result;

/** Tasks by name. Threads find a task through this list, so each one that is used must be on it. */
export type Tasks = Readonly<Record<string, Task<never> | StripTask<never, unknown>>>;
