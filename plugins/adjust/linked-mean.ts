// The mean along a line, in which two pixels weigh on each other by the product of the links between them.
// Two running sums give it at any reach: Yang, "Recursive bilateral filtering" (2012).
import type { Task } from "texmill/sdk";

/** Lines are swept side by side, so that a sweep down the columns reads whole cache lines. */
export const LINES_AT_ONCE = 16;

/** What comes round a loop with less weight than this changes no float. */
const NEGLIGIBLE = 1e-9;

export interface Lines {
  readonly planes: readonly Float32Array[];
  /** From 0 to below 1: how strongly each pixel is tied to the one before it on its line. */
  readonly links: Float32Array;
  readonly lines: number;
  readonly count: number;
  /** The distance in the planes from one line to the next, and from one pixel of a line to the next. */
  readonly lineStep: number;
  readonly step: number;
  readonly wrap: boolean;
}

/** What reaches the first pixel of a loop (`direction` -1) or its last (1) from beyond the end, over endless laps. */
function inflow(values: Float32Array, links: Float32Array, at: number, count: number, direction: 1 | -1): number {
  let sum = 0;
  let weight = 1;
  for (let walked = 0; walked < count; walked++) {
    const pixel = direction > 0 ? walked : count - 1 - walked;
    weight *= links[at + (direction > 0 ? pixel : (pixel + 1) % count)] as number;
    sum += weight * (values[at + pixel] as number);
    if (weight < NEGLIGIBLE) return sum;
  }
  return sum / (1 - weight);
}

/** The weighted sum at each pixel of the line that starts at `at`. */
function sweep(values: Float32Array, links: Float32Array, sums: Float64Array, at: number, { count, wrap }: Lines) {
  let before = wrap ? inflow(values, links, at, count, -1) : 0;
  let after = wrap ? inflow(values, links, at, count, 1) : 0;
  const last = at + count - 1;
  sums.fill(0, at, last + 1);
  // Both directions share a loop, since each alone would wait on its own last step.
  for (let ahead = at, back = last; ahead <= last; ahead++, back--) {
    const reached = (ahead > at ? before * (links[ahead] as number) : before) + (values[ahead] as number);
    (sums[ahead] as number) += reached;
    before = reached;
    (sums[back] as number) += after;
    after = (after + (values[back] as number)) * (links[back] as number);
  }
}

function copyLines(plane: Float32Array, buffer: Float32Array, job: Lines, first: number, lines: number): void {
  const { count, step, lineStep } = job;
  if (step === 1 && lineStep === count) {
    buffer.set(plane.subarray(first * count, (first + lines) * count));
    return;
  }
  for (let pixel = 0; pixel < count; pixel++) {
    const start = first * lineStep + pixel * step;
    for (let line = 0; line < lines; line++) buffer[line * count + pixel] = plane[start + line * lineStep] as number;
  }
}

export const smoothLines: Task<Lines> = (job, from, to) => {
  const { count, step, lineStep } = job;
  const size = LINES_AT_ONCE * count;
  const [links, values, ones] = [new Float32Array(size), new Float32Array(size), new Float32Array(size).fill(1)];
  const [sums, totals] = [new Float64Array(size), new Float64Array(size)];
  for (let first = from * LINES_AT_ONCE; first < to * LINES_AT_ONCE; first += LINES_AT_ONCE) {
    const lines = Math.min(LINES_AT_ONCE, job.lines - first);
    copyLines(job.links, links, job, first, lines);
    for (let line = 0; line < lines; line++) sweep(ones, links, totals, line * count, job);
    for (const plane of job.planes) {
      copyLines(plane, values, job, first, lines);
      for (let line = 0; line < lines; line++) sweep(values, links, sums, line * count, job);
      for (let pixel = 0; pixel < count; pixel++) {
        const start = first * lineStep + pixel * step;
        for (let line = 0, at = pixel; line < lines; line++, at += count) {
          plane[start + line * lineStep] = (sums[at] as number) / (totals[at] as number);
        }
      }
    }
  }
};
