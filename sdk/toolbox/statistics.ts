import { wraps } from "../description.js";
import type { Pixel } from "../kernel/trace.js";
import type { Float } from "../kernel/values.js";
import type { FloatMap } from "../maps.js";
import type { Task } from "../tasks.js";
import type { ToolboxContext } from "./context.js";
import code from "./statistics.wasm";
import { wasmModule } from "./wasm-module.js";
import { checkWeights, type WeightOptions } from "./weights.js";

export interface StatisticsOptions extends WeightOptions {
  /** Which channel to measure. Default: 0. */
  readonly channel?: number | undefined;
}

/** The statistics of one channel. All are 0 where no pixel has weight. */
export interface Statistics {
  readonly mean: number;
  /** The standard deviation. */
  readonly deviation: number;
  /** In a kernel of any size: the best-fitting plane, less the mean. It is level along an axis that wraps. */
  tilt(pixel: Pixel): Float;
}

interface Rows {
  readonly values: Float32Array;
  readonly weights: Float32Array | undefined;
  readonly width: number;
  readonly sums: Float64Array;
}

const SUMS_PER_ROW = 6;

const load = wasmModule<{ sumRow(values: number, weights: number, count: number): void }>(code);

export const sumRows: Task<Rows> = ({ values, weights, width, sums }, from, to) => {
  const count = width + (width % 2);
  const [row, shares] = [2 * SUMS_PER_ROW, 2 * SUMS_PER_ROW + count];
  const wasm = load(4 * (shares + count));
  const [memory, result] = [new Float32Array(wasm.buffer), new Float64Array(wasm.buffer, 0, SUMS_PER_ROW)];
  memory.fill(1, shares, shares + width).fill(0, shares + width, shares + count);
  for (let y = from; y < to; y++) {
    memory.set(values.subarray(y * width, (y + 1) * width), row);
    if (weights) memory.set(weights.subarray(y * width, (y + 1) * width), shares);
    wasm.sumRow(4 * row, 4 * shares, count);
    sums.set(result, y * SUMS_PER_ROW);
  }
};

/** Measures one channel of a map, in double precision. */
export async function statistics(
  { createMap, discard, parallel }: ToolboxContext,
  map: FloatMap,
  { weights, channel = 0 }: StatisticsOptions = {},
): Promise<Statistics> {
  checkWeights(map, weights);
  const { width, height, tile } = map;
  const rows = createMap({ channels: 1, width: 2 * SUMS_PER_ROW, height });
  const shared = rows.channel(0);
  const sums = new Float64Array(shared.buffer, shared.byteOffset, SUMS_PER_ROW * height);
  await parallel(sumRows, height, { values: map.channel(channel), weights, width, sums });

  const total = { w: 0, x: 0, xx: 0, z: 0, zz: 0, xz: 0, y: 0, yy: 0, yz: 0 };
  for (let y = 0; y < height; y++) {
    const at = (index: number) => sums[y * SUMS_PER_ROW + index] as number;
    total.w += at(0);
    total.x += at(1);
    total.xx += at(2);
    total.z += at(3);
    total.zz += at(4);
    total.xz += at(5);
    total.y += y * at(0);
    total.yy += y * y * at(0);
    total.yz += y * at(3);
  }
  discard(rows);
  const average = (name: keyof typeof total) => total[name] / (total.w || 1);
  const mean = average("z");
  const rise = (axis: "x" | "y", position: Float, count: number) => {
    const centre = average(axis);
    const variance = average(axis === "x" ? "xx" : "yy") - centre ** 2;
    const slope = wraps(tile, axis) || variance < 0.1 ? 0 : (average(`${axis}z`) - centre * mean) / variance;
    return position.sub((centre + 0.5) / count).mul(slope * count);
  };
  return {
    mean,
    deviation: Math.sqrt(Math.max(0, average("zz") - mean ** 2)),
    tilt: ({ u, v }) => rise("x", u, width).add(rise("y", v, height)),
  };
}
