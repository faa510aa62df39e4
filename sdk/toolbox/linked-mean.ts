// The mean along a line, in which two pixels weigh on each other by the product of the links between them.
// Two running sums give it at any reach: Yang, "Recursive bilateral filtering" (2012).
import type { Task } from "../tasks.js";
import { type LaneModule, type LineShape, lanesOf, STEP_BYTES } from "./lanes.js";
import code from "./linked-mean.wasm";
import { wasmModule } from "./wasm-module.js";

interface Lines extends LineShape {
  readonly planes: readonly Float32Array[];
  /** From 0 to below 1: how strongly each pixel is tied to the one before it on its line. */
  readonly links: Float32Array;
  readonly wrap: boolean;
}

const load = wasmModule<
  LaneModule & {
    smooth(
      values: number,
      links: number,
      sums: number,
      totals: number,
      count: number,
      stride: number,
      wrap: boolean,
    ): void;
  }
>(code);

export const smoothLines: Task<Lines> = (job, from, to) => {
  const lanes = lanesOf(job);
  const { count, bytes, spareBytes } = lanes;
  const [links, values, totals, sums] = [0, bytes, 2 * bytes, 2 * bytes + spareBytes];
  const wasm = load(sums + spareBytes);
  const memory = new Float32Array(wasm.buffer);
  for (let group = from; group < to; group++) {
    lanes.read(wasm, memory, job.links, group, links, sums);
    for (const plane of job.planes) {
      lanes.read(wasm, memory, plane, group, values, sums);
      for (const at of lanes.bundles(group))
        wasm.smooth(values + at, links + at, sums, totals, count, STEP_BYTES, job.wrap);
      lanes.write(wasm, memory, plane, group, values, sums);
    }
  }
};
