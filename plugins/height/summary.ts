import { type Float, type FloatMap, type Pixel, type ProcessContext, type Task, wraps } from "texmill/sdk";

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
type RowSums = [w: number, x: number, xx: number, z: number, zz: number, xz: number, low: number, high: number];

const sumRows: Task<Rows> = ({ values, weights, width, sums }, from, to) => {
  for (let y = from; y < to; y++) {
    // Declared one by one: V8 boxes variables that start from an array, which is ten times slower here.
    let w = 0;
    let wx = 0;
    let wxx = 0;
    let wz = 0;
    let wzz = 0;
    let wxz = 0;
    let low = Infinity;
    let high = -Infinity;
    for (let x = 0; x < width; x++) {
      const weight = weights ? (weights[y * width + x] as number) : 1;
      if (weight <= 0) continue;
      const value = values[y * width + x] as number;
      w += weight;
      wx += weight * x;
      wxx += weight * x * x;
      wz += weight * value;
      wzz += weight * value * value;
      wxz += weight * x * value;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    sums.set([w, wx, wxx, wz, wzz, wxz, low, high], y * SUMS_PER_ROW);
  }
};

/** A plugin that calls {@link summarize} spreads these into its `tasks`. */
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

  const rows = Array.from({ length: height }, (_, y) => {
    const [w, x, xx, z, zz, xz, low, high] = [...sums.subarray(y * SUMS_PER_ROW, (y + 1) * SUMS_PER_ROW)] as RowSums;
    return { w, x, xx, z, zz, xz, low, high, y: y * w, yy: y * y * w, yz: y * z };
  });
  const weight = rows.reduce((sum, row) => sum + row.w, 0);
  const average = (name: keyof (typeof rows)[number]) => rows.reduce((sum, row) => sum + row[name], 0) / (weight || 1);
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
    low: weight > 0 ? rows.reduce((low, row) => Math.min(low, row.low), Infinity) : 0,
    high: weight > 0 ? rows.reduce((high, row) => Math.max(high, row.high), -Infinity) : 0,
    tilt: ({ u, v }) => rise("x", u, width).add(rise("y", v, height)),
  };
}
