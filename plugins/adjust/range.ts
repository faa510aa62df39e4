import type { FloatMap, ProcessContext, Task } from "texmill/sdk";
import { wasmModule } from "../wasm-module.js";
import { hasCoverage } from "./coverage.js";
import code from "./range.wasm";

export type Range = readonly [low: number, high: number];

interface Scan {
  readonly planes: readonly Float32Array[];
  readonly alpha: Float32Array | undefined;
  readonly width: number;
  /** The lowest and the highest value of each row. */
  readonly rows: Float32Array;
}

const load = wasmModule<{ widenRange(values: number, alphas: number, count: number): void }>(code);

export const scanRows: Task<Scan> = ({ planes, alpha, width, rows }, from, to) => {
  const count = 4 * Math.ceil(width / 4);
  const [values, alphas] = [4, 4 + count];
  const wasm = load(4 * (alphas + count));
  const memory = new Float32Array(wasm.buffer);
  memory.fill(1, alphas, alphas + width).fill(0, alphas + width, alphas + count);
  for (let y = from; y < to; y++) {
    memory.set([Infinity, -Infinity]);
    if (alpha) memory.set(alpha.subarray(y * width, (y + 1) * width), alphas);
    for (const plane of planes) {
      memory.set(plane.subarray(y * width, (y + 1) * width), values);
      wasm.widenRange(4 * values, 4 * alphas, count);
    }
    rows.set(memory.subarray(0, 2), 2 * y);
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
