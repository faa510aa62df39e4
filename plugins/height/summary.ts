import { type Float, type FloatMap, type Pixel, type ProcessContext, type Task, wraps } from "texmill/sdk";
import { wasmModule } from "../wasm-module.js";
import code from "./summary.wasm";

/** The statistics of one channel. All are 0 where no pixel has weight. */
export interface Summary {
  readonly mean: number;
  /** The standard deviation. */
  readonly deviation: number;
  readonly low: number;
  readonly high: number;
  /** The best-fitting plane, less the mean, for a kernel of any size. It is level along an axis that wraps. */
  tilt(pixel: Pixel): Float;
}

export interface Rows {
  readonly values: Float32Array;
  readonly weights: Float32Array | undefined;
  readonly width: number;
  readonly sums: Float64Array;
}

const SUMS_PER_ROW = 8;

const load = wasmModule<{ sumRow(values: number, weights: number, count: number): void }>(code);

const sumRows: Task<Rows> = ({ values, weights, width, sums }, from, to) => {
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
export const summaryTasks = { sumRows };

/** Measures one channel of a map. `weights`, such as alpha, say how much each pixel counts. */
export async function summarize(
  { createMap, parallel }: Pick<ProcessContext, "createMap" | "parallel">,
  map: FloatMap,
  weights?: Float32Array,
  channel = 0,
): Promise<Summary> {
  const { width, height, tile } = map;
  const shared = createMap({ channels: 1, width: 2 * SUMS_PER_ROW, height }).channel(0);
  const sums = new Float64Array(shared.buffer, shared.byteOffset, SUMS_PER_ROW * height);
  await parallel(sumRows, height, { values: map.channel(channel), weights, width, sums });

  const total = { w: 0, x: 0, xx: 0, z: 0, zz: 0, xz: 0, y: 0, yy: 0, yz: 0, low: Infinity, high: -Infinity };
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
    total.low = Math.min(total.low, at(6));
    total.high = Math.max(total.high, at(7));
  }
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
    low: total.w > 0 ? total.low : 0,
    high: total.w > 0 ? total.high : 0,
    tilt: ({ u, v }) => rise("x", u, width).add(rise("y", v, height)),
  };
}
