// Where to join the two ends of a map: how far they should overlap, and the path to cut along within the overlap.
import type { FloatMap, ProcessContext, Task } from "texmill/sdk";
import { copyBlock } from "./seam-copy.js";
import { loadLoops, roomFor } from "./seam-loops.js";

/** The search reads at most this many lines, and this many pixels of each, whatever the size of the map. */
const LINES_READ = 192;
const PIXELS_READ = 96;

/** Each item of the search is this many lines. */
const LINES_SUMMED = 8;

interface Matching {
  readonly planes: readonly Float32Array[];
  /** Where in a plane each line starts, the floats from one of its pixels to the next, and how many it has. */
  readonly starts: readonly number[];
  readonly step: number;
  readonly count: number;
  readonly least: number;
  readonly overlaps: number;
  /** For each item and overlap: twice the covariance of the ends, and their variances. */
  readonly sums: Float64Array;
}

/** Each line is taken about its own mean, so that the pattern counts and the lighting does not. */
export const compareLines: Task<Matching> = ({ planes, starts, step, count, least, overlaps, sums }, from, to) => {
  const wasm = loadLoops(16 * overlaps + roomFor(4 * count));
  const [own, floats] = [new Float64Array(wasm.buffer, 0, 2 * overlaps), new Float32Array(wasm.buffer, 16 * overlaps)];
  for (let item = from; item < to; item++) {
    own.fill(0);
    for (let line = item * LINES_SUMMED; line < Math.min(starts.length, (item + 1) * LINES_SUMMED); line++) {
      for (const values of planes) {
        copyBlock(values.subarray(starts[line]), 0, step, floats, 0, 1, 1, count);
        wasm.compareEnds(floats.byteOffset, count, least, overlaps, PIXELS_READ, (line + 0.5) / starts.length, 0);
      }
    }
    sums.set(own, item * own.length);
  }
};

/** How unlike the two ends are at each overlap from `least` to `most`: 0 if they are the same, and 1 if unrelated. */
export async function scoreOverlaps(
  guide: FloatMap,
  axis: "x" | "y",
  least: number,
  most: number,
  { createArray, parallel }: Pick<ProcessContext, "createArray" | "parallel">,
): Promise<Float32Array> {
  const { width, height } = guide;
  const [count, lines, step, across] = axis === "x" ? [width, height, 1, width] : [height, width, width, 1];
  const read = Math.min(lines, LINES_READ);
  const starts = Array.from({ length: read }, (_, line) => across * Math.floor(((line + 0.5) * lines) / read));
  const planes = Array.from({ length: guide.components }, (_, index) => guide.channel(index));
  const [items, overlaps] = [Math.ceil(read / LINES_SUMMED), most - least + 1];
  const sums = createArray(Float64Array, 2 * items * overlaps);
  await parallel(compareLines, items, { planes, starts, step, count, least, overlaps, sums });
  return new Float32Array(overlaps).map((_, overlap) => {
    let shared = 0;
    let energy = 0;
    for (let at = 2 * overlap; at < sums.length; at += 2 * overlaps) {
      shared += sums[at] as number;
      energy += sums[at + 1] as number;
    }
    return energy > 0 ? 1 - shared / energy : 1;
  });
}

/**
 * How much better an overlap must match for each doubling or halving away from the one asked for.
 * A narrow one pays more, since it often matches by chance and leaves the cut no room.
 */
const STRAY_COST = { wider: 0.08, narrower: 0.2 };

export function bestOverlap(scores: Float32Array, least: number, wanted: number): number {
  const costs = scores.map((score, item) => {
    const doublings = Math.log2((least + item) / wanted);
    return score + doublings * (doublings > 0 ? STRAY_COST.wider : -STRAY_COST.narrower);
  });
  return least + costs.reduce((best, cost, item) => (cost < (costs[best] as number) ? item : best), 0);
}

interface Cutting {
  /** What it costs to cut just before each pixel of the overlap. */
  readonly costs: Float32Array;
  readonly width: number;
  readonly height: number;
  /** Whether the path must end where it started. */
  readonly closed: boolean;
  /** For each row, the column to cut before. */
  readonly path: Float32Array;
}

/** The share of the overlap at each side that the cut stays out of, to leave room for fading. */
const MARGIN = 0.15;

/** The cheapest path down all rows, starting at `top`. With `pin`, it starts next to that column and ends in it. */
function trace({ costs, width, height, path }: Cutting, top: number, pin?: number): void {
  const first = Math.min(width - 1, Math.ceil(MARGIN * width));
  const span = Math.max(1, width - 2 * first + 1);
  const size = roomFor(8 * (span + 2));
  const [costsAt, movesAt] = [2 * size, 3 * size];
  const wasm = loadLoops(movesAt + roomFor(span * height));
  const [floats, moves] = [new Float32Array(wasm.buffer, costsAt), new Uint8Array(wasm.buffer, movesAt)];
  // The totals of two rows take turns. One endless cost at each side saves testing for the border.
  const both = new Float64Array(wasm.buffer, 0, size / 4).fill(Infinity);
  if (pin === undefined) both.fill(0, 1, span + 1);
  else both[pin - first + 1] = 0;
  for (let row = 0; row < height; row++) {
    const start = ((top + row) % height) * width + first;
    floats.set(costs.subarray(start, start + span));
    wasm.extendPaths((row % 2) * size, ((row + 1) % 2) * size, costsAt, movesAt + row * span, span);
  }
  const totals = both.subarray(((height % 2) * size) / 8);

  let column = pin === undefined ? span >> 1 : pin - first;
  for (let other = 0; pin === undefined && other < span; other++) {
    if ((totals[other + 1] as number) < (totals[column + 1] as number)) column = other;
  }
  for (let row = height - 1; row >= 0; row--) {
    path[(top + row) % height] = first + column;
    const move = moves[row * span + column] as number;
    column += move > 1 ? 1 : -move;
  }
}

/** The boundary of least error, as in Efros and Freeman, "Image quilting for texture synthesis and transfer" (2001). */
export const findCut: Task<Cutting> = (job) => {
  trace(job, 0);
  // The middle of the best open path is a good point for a closed one to pass through.
  const middle = job.height >> 1;
  if (job.closed) trace(job, middle + 1, job.path[middle] as number);
};
