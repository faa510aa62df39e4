import type { Description, Size } from "./description.js";

/** Unsigned samples mean `v / max`; floats mean themselves. */
export type Samples = Uint8Array | Uint16Array | Float32Array;

/**
 * Pixels as a file stores them: interleaved, top row first, with straight alpha.
 * The channels are grey, grey and alpha, RGB, or RGBA. Normals are `n * 0.5 + 0.5`.
 */
export interface Raster<S extends Samples = Samples> extends Size {
  readonly channels: number;
  readonly data: S;
}

/** A raster with as much of a description as is known. */
export type DescribedRaster<S extends Samples = Samples> = Raster<S> & Partial<Description>;

/**
 * A whole map as `process` sees it: one float array per channel, top row first.
 * `N` counts the channels without alpha. Normals are vectors, and colours are in the plugin's `space`.
 */
export interface FloatMap<N extends number = number> extends Description {
  /** 1 to 4. With 2 or 4, the last is alpha. */
  readonly channels: number;
  /** The channels without alpha: 1 or 3. With 2, they are red and green, and a third stands for blue. */
  readonly components: N;
  /** The alpha channel, if the map has one. */
  readonly alpha: Float32Array | undefined;
  /** One channel, `width * height` long. It belongs to the plugin, which may write to it. */
  channel(index: number): Float32Array;
}
