// Finds the lamps under which the subject would be a level sheet.
import { distantLamps, type Lamps, lightsAt, termsAt } from "./lamps.js";
import type { Direction } from "./shots.js";
import { addScaled, diagonal, dot, invert, meanOf, quantile } from "./statistics.js";
import type { Cell } from "./thumbnails.js";

const ROUNDS = 8;
/** Half the picture's longer side is the least distance of a lamp. */
const MOST_NEARNESS = 2;
/** Keeps the logarithm of a shadow, and of a lamp on the horizon, finite. */
const DIMMEST = 0.02;
const TERMS = termsAt(0, 0).length;

/** By how much each photo is brighter than a level sheet would be, as logarithms. The cell's own colour cancels. */
export function excessOf({ x, y, values }: Cell, lamps: Lamps): number[] {
  const lights = new Float64Array(3 * values.length);
  lightsAt(lamps, x, y, lights);
  const ratios = values.map((value, lamp) =>
    Math.log(Math.max(DIMMEST, value) / Math.max(DIMMEST, lights[3 * lamp + 2] as number)),
  );
  const mean = meanOf(ratios);
  return ratios.map((ratio) => ratio - mean);
}

/** On a level sheet, a point lamp's light grows towards it, at the middle by 3 times its nearness and lean. */
function furtherNearness({ directions, gains }: Lamps): number {
  const leans = ([0, 1] as const).flatMap((axis) => {
    const mean = meanOf(directions.map((direction) => direction[axis]));
    return directions.map((direction) => direction[axis] - mean);
  });
  const slopes = [1, 2].flatMap((term) => gains.map((gain) => gain[term] as number));
  return dot(leans, slopes) / (3 * dot(leans, leans));
}

export function fitSheet(cells: readonly Cell[], directions: readonly Direction[]): Lamps {
  const bare = distantLamps(directions);
  const terms = cells.map(({ x, y }) => termsAt(x, y));
  let [lamps, weights] = [bare, cells.map(() => 1)];
  for (let round = 0; round < ROUNDS; round++) {
    const nearness = round && Math.max(0, Math.min(MOST_NEARNESS, lamps.nearness + furtherNearness(lamps)));
    const matrix = diagonal(TERMS, 1e-6 * (cells.length + 1));
    const sums = directions.map(() => new Array<number>(TERMS).fill(0));
    const excesses = cells.map((cell) => excessOf(cell, { ...bare, nearness }));
    for (const [index, own] of terms.entries()) {
      const [weight, excess] = [weights[index] as number, excesses[index] as number[]];
      for (const [term, row] of matrix.entries()) addScaled(row, own, weight * (own[term] as number));
      for (const [lamp, sum] of sums.entries()) addScaled(sum, own, weight * (excess[lamp] as number));
    }
    const inverse = invert(matrix);
    const gains = sums.map((sum) => inverse.map((row) => dot(row, sum)));
    lamps = { directions, nearness, gains };

    // What lies on the sheet, and its shadow, must not bend it.
    const errors = excesses.map((excess, index) =>
      meanOf(excess.map((value, lamp) => (value - dot(gains[lamp] as number[], terms[index] as number[])) ** 2)),
    );
    const limit = 4 * quantile(errors, 0.5) + 1e-6;
    weights = errors.map((error) => (limit / (limit + error)) ** 2);
  }
  return lamps;
}
