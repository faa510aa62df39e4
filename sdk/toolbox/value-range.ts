import type { FloatMap } from "../maps.js";
import type { Task } from "../tasks.js";
import type { ToolboxContext } from "./context.js";
import { planesOf } from "./filter.js";
import code from "./value-range.wasm";
import { wasmModule } from "./wasm-module.js";
import { checkWeights, type WeightOptions } from "./weights.js";

interface Scan {
  readonly planes: readonly Float32Array[];
  readonly weights: Float32Array | undefined;
  readonly width: number;
  /** The lowest and the highest value of each row. */
  readonly rows: Float32Array;
}

const load = wasmModule<{ widenRange(values: number, shares: number, count: number): void }>(code);

export const scanRows: Task<Scan> = ({ planes, weights, width, rows }, from, to) => {
  const count = 4 * Math.ceil(width / 4);
  const [values, shares] = [4, 4 + count];
  const wasm = load(4 * (shares + count));
  const memory = new Float32Array(wasm.buffer);
  memory.fill(1, shares, shares + width).fill(0, shares + width, shares + count);
  for (let y = from; y < to; y++) {
    memory.set([Infinity, -Infinity]);
    if (weights) memory.set(weights.subarray(y * width, (y + 1) * width), shares);
    for (const plane of planes) {
      memory.set(plane.subarray(y * width, (y + 1) * width), values);
      wasm.widenRange(4 * values, 4 * shares, count);
    }
    rows.set(memory.subarray(0, 2), 2 * y);
  }
};

/**
 * The lowest and highest finite value in all channels but alpha, or 0 and 0 if there is none.
 * Pixels of weight 0 are left out, unless that leaves nothing.
 */
export async function valueRange(
  { createMap, discard, parallel }: ToolboxContext,
  map: FloatMap,
  options: WeightOptions = {},
): Promise<readonly [low: number, high: number]> {
  checkWeights(map, options.weights);
  const { width, height } = map;
  const ranges = createMap({ channels: 1, width: 2, height });
  const rows = ranges.channel(0);
  let low = Infinity;
  let high = -Infinity;
  for (const weights of options.weights ? [options.weights, undefined] : [undefined]) {
    await parallel(scanRows, height, { planes: planesOf(map), weights, width, rows });
    for (let y = 0; y < height; y++) {
      low = Math.min(low, rows[2 * y] as number);
      high = Math.max(high, rows[2 * y + 1] as number);
    }
    if (low <= high) break;
  }
  discard(ranges);
  return low <= high ? [low, high] : [0, 0];
}
