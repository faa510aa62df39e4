import type { FloatMap, ProcessContext, Task } from "texmill/sdk";
import { hasCoverage } from "./coverage.js";

export type Range = readonly [low: number, high: number];

interface Scan {
  readonly planes: readonly Float32Array[];
  readonly alpha: Float32Array | undefined;
  readonly width: number;
  /** The lowest and the highest value of each row. */
  readonly rows: Float32Array;
}

export const scanRows: Task<Scan> = ({ planes, alpha, width, rows }, from, to) => {
  for (let y = from; y < to; y++) {
    let low = Infinity;
    let high = -Infinity;
    for (const values of planes) {
      for (let index = y * width; index < (y + 1) * width; index++) {
        if (alpha !== undefined && alpha[index] === 0) continue;
        const value = values[index] as number;
        if (value < low && value > -Infinity) low = value;
        if (value > high && value < Infinity) high = value;
      }
    }
    rows[2 * y] = low;
    rows[2 * y + 1] = high;
  }
};

/** The channels of a map without alpha. */
export const planesOf = (map: FloatMap): Float32Array[] =>
  Array.from({ length: map.components }, (_, index) => map.channel(index));

type Context = Pick<ProcessContext, "createMap" | "parallel">;

/** The range of the finite values that can be seen, or of all if none can. The plugin must list `scanRows`. */
export async function visibleRange(map: FloatMap, { createMap, parallel }: Context): Promise<Range> {
  const { width, height } = map;
  const rows = createMap({ channels: 1, width: 2, height }).channel(0);
  for (const alpha of hasCoverage(map) ? [map.alpha, undefined] : [undefined]) {
    await parallel(scanRows, height, { planes: planesOf(map), alpha, width, rows });
    let low = Infinity;
    let high = -Infinity;
    for (let y = 0; y < height; y++) {
      low = Math.min(low, rows[2 * y] as number);
      high = Math.max(high, rows[2 * y + 1] as number);
    }
    if (low <= high) return [low, high];
  }
  return [0, 0];
}

/** Rounding in earlier steps can leave black and white this far out. */
export const SLACK = 1e-4;

/** Where a filter that overshoots must stop: at black and at white, unless the map already goes past them. */
export async function limitsOf(map: FloatMap, context: Context): Promise<Range> {
  if (map.kind === "normal") return [-1, 1];
  const [low, high] = await visibleRange(map, context);
  const isUnit = low >= -SLACK && high <= 1 + SLACK;
  return isUnit ? [0, 1] : [map.kind === "color" && low >= -SLACK ? 0 : -Infinity, Infinity];
}
