import { type Raster, type Task, type Tile, wasmModule, wraps } from "texmill/sdk";
import code from "./convolve.wasm";

const load = wasmModule<{ convolveRow(...numbers: number[]): void }>(code);

/** A pixel's channels lie together. */
export type Features = Raster<Float32Array>;

export interface Convolution {
  readonly source: Features;
  /** Of half the source's size. Each of its pixels is first added to the four that it covers. */
  readonly coarse?: Features | undefined;
  readonly target: Features;
  readonly tile: Tile;
  readonly size: number;
  readonly stride: number;
  /** For each eight outputs: the rows, columns and inputs of the kernel, and then those eight. */
  readonly weights: Float32Array;
  /** For each eight outputs: their gains, and then their biases. */
  readonly affine: Float32Array;
  readonly rectify: boolean;
}

const within = (index: number, count: number, wrap: boolean) =>
  wrap ? ((index % count) + count) % count : Math.max(0, Math.min(count - 1, index));

/** Copies one row to `at`, with `before` and `after` more pixels from beyond its ends. */
function copyRow(
  { source, coarse, tile }: Convolution,
  row: number,
  floats: Float32Array,
  at: number,
  before: number,
  after: number,
): void {
  const { width, height, channels, data } = source;
  const [y, first] = [within(row, height, wraps(tile, "y")), at + before * channels];
  floats.set(data.subarray(y * width * channels, (y + 1) * width * channels), first);
  for (let x = 0; coarse && x < width; x++) {
    const [to, from] = [first + x * channels, ((y >> 1) * coarse.width + (x >> 1)) * channels];
    for (let channel = 0; channel < channels; channel++)
      floats[to + channel] = (floats[to + channel] as number) + (coarse.data[from + channel] as number);
  }
  for (let extra = -before; extra < after; extra++) {
    const x = extra < 0 ? extra : width + extra;
    const from = first + within(x, width, wraps(tile, "x")) * channels;
    floats.copyWithin(first + x * channels, from, from + channels);
  }
}

/** Each item is `rows` rows. */
export const convolveRows: Task<Convolution & { readonly rows: number }> = (job, firstItem, endItem) => {
  const [from, to] = [firstItem * job.rows, Math.min(job.target.height, endItem * job.rows)];
  const { source, target, size, stride, weights, affine, rectify } = job;
  const before = (size - 1) >> 1;
  const padded = (4 * Math.ceil(target.width / 4) - 1) * stride + size;
  const [rows, rowLength] = [
    (to - from - 1) * stride + size,
    Math.max(padded, before + source.width) * source.channels,
  ];
  const first = weights.length + affine.length;
  const result = first + rows * rowLength;
  const { buffer, convolveRow } = load(4 * (result + (target.width + 3) * target.channels));
  const floats = new Float32Array(buffer);
  floats.set(weights);
  floats.set(affine, weights.length);
  for (let row = 0; row < rows; row++)
    copyRow(
      job,
      from * stride - before + row,
      floats,
      first + row * rowLength,
      before,
      Math.max(0, padded - before - source.width),
    );

  const [pixel, length] = [4 * source.channels, target.width * target.channels];
  for (let y = from; y < to; y++) {
    const top = first + (y - from) * stride * rowLength;
    convolveRow(
      4 * top,
      4 * rowLength,
      stride * pixel,
      size * pixel,
      size,
      0,
      4 * weights.length,
      4 * result,
      target.width,
      target.channels,
      rectify ? 0 : -Infinity,
    );
    target.data.set(floats.subarray(result, result + length), y * length);
  }
};
