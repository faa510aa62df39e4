// The mean along a line, in which two pixels weigh on each other by the product of the links between them.
// Two running sums give it at any reach: Yang, "Recursive bilateral filtering" (2012).
import type { Task } from "../tasks.js";
import { type LaneModule, type LineShape, lanesOf } from "./lanes.js";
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
    sweep(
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
  const { count, stride, bytes } = lanes;
  const [links, totals, values, sums] = [0, bytes, 2 * bytes, 3 * bytes];
  const wasm = load(4 * bytes);
  const memory = new Float32Array(wasm.buffer);
  const sweep = (into: number, divisors: number) => {
    for (let at = 0; at < stride; at += 16)
      wasm.sweep(values + at, links + at, into + at, divisors && divisors + at, count, stride, job.wrap);
  };
  for (let group = from; group < to; group++) {
    lanes.read(wasm, memory, job.links, group, links, sums);
    memory.fill(1, values / 4, sums / 4);
    sweep(totals, 0);
    for (const plane of job.planes) {
      lanes.read(wasm, memory, plane, group, values, sums);
      sweep(sums, totals);
      lanes.write(wasm, memory, plane, group, sums, values);
    }
  }
};
