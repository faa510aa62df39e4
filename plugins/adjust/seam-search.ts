// Where to join the two ends of a map: how far they should overlap, and the path to cut along within the overlap.
import type { Task } from "texmill/sdk";

/** The search reads at most this many lines, and this many pixels of each, whatever the size of the map. */
export const LINES_READ = 192;
const PIXELS_READ = 96;

interface Matching {
  /** Each holds `lines` rows of `count` pixels, which cross the seam. */
  readonly planes: readonly Float32Array[];
  readonly lines: number;
  readonly count: number;
  /** The overlap that the first item stands for. */
  readonly least: number;
  readonly scores: Float32Array;
}

/**
 * How unlike the two ends are at each overlap: 0 if they are the same, and 1 if unrelated.
 * Each line is taken about its own mean, so that the pattern counts and the lighting does not.
 */
export const scoreOverlaps: Task<Matching> = ({ planes, lines, count, least, scores }, from, to) => {
  const [shared, energy] = [new Float64Array(to - from), new Float64Array(to - from)];
  for (const values of planes) {
    for (let line = 0; line < lines; line++) {
      const first = line * count;
      for (let item = 0; item < to - from; item++) {
        const overlap = least + from + item;
        const pixelsRead = Math.min(overlap, PIXELS_READ);
        const period = count - overlap;
        const step = overlap / pixelsRead;
        const offset = ((line + 0.5) / lines) * step;
        // Measuring from the first pixel keeps the squares of elevations from swamping their differences.
        const startLevel = values[first] as number;
        const endLevel = values[first + period] as number;
        let starts = 0;
        let ends = 0;
        let products = 0;
        let squares = 0;
        for (let pixel = 0; pixel < pixelsRead; pixel++) {
          const at = first + ((offset + pixel * step) | 0);
          const start = (values[at] as number) - startLevel;
          const end = (values[at + period] as number) - endLevel;
          starts += start;
          ends += end;
          products += start * end;
          squares += start * start + end * end;
        }
        (shared[item] as number) += 2 * (products - (starts * ends) / pixelsRead);
        (energy[item] as number) += squares - (starts * starts + ends * ends) / pixelsRead;
      }
    }
  }
  scores.set(
    energy.map((whole, item) => (whole > 0 ? 1 - (shared[item] as number) / whole : 1)),
    from,
  );
};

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
  const moves = new Int8Array(span * height);
  // One endless cost at each side saves testing for the border.
  let totals = new Float64Array(span + 2).fill(Infinity);
  let next = totals.slice();
  if (pin === undefined) totals.fill(0, 1, span + 1);
  else totals[pin - first + 1] = 0;

  for (let row = 0; row < height; row++) {
    const start = ((top + row) % height) * width + first;
    for (let column = 0; column < span; column++) {
      let best = totals[column + 1] as number;
      for (let move = -1; move <= 1; move += 2) {
        if ((totals[column + 1 + move] as number) >= best) continue;
        best = totals[column + 1 + move] as number;
        moves[row * span + column] = move;
      }
      next[column + 1] = best + (costs[start + column] as number);
    }
    [totals, next] = [next, totals];
  }

  let column = pin === undefined ? span >> 1 : pin - first;
  for (let other = 0; pin === undefined && other < span; other++) {
    if ((totals[other + 1] as number) < (totals[column + 1] as number)) column = other;
  }
  for (let row = height - 1; row >= 0; row--) {
    path[(top + row) % height] = first + column;
    column += moves[row * span + column] as number;
  }
}

/** The boundary of least error, as in Efros and Freeman, "Image quilting for texture synthesis and transfer" (2001). */
export const findCut: Task<Cutting> = (job) => {
  trace(job, 0);
  // The middle of the best open path is a good point for a closed one to pass through.
  const middle = job.height >> 1;
  if (job.closed) trace(job, middle + 1, job.path[middle] as number);
};
