// Judges lamps without assuming a shape. A normal and a colour explain three photos; further ones test the lamps.
import { distantLamps, type Lamps, lightsAt } from "./lamps.js";
import type { Direction } from "./shots.js";
import { addScaled, diagonal, dot, invert, meanOf, quantile } from "./statistics.js";
import type { Cell } from "./thumbnails.js";

/** As a share of a cell's mean brightness. */
const SHADOW = 0.3;
const ROUNDS = 3;
/** The most cells that are worth their time. */
const MOST_CELLS = 600;
/** How far lamps are expected to differ. It settles what the photos leave open. */
const USUAL_DIFFERENCE = 0.15;

export interface Fit {
  readonly lamps: Lamps;
  /** The typical share of a cell's brightness that no normal explains. */
  readonly misfit: number;
}

/** A cell's brightness under lamps of strength 1, with an orthonormal basis of all that a normal can explain. */
function explain({ x, y, values }: Cell, lamps: Lamps) {
  const lights = new Float64Array(3 * values.length);
  lightsAt(lamps, x, y, lights);
  const strengths = values.map((_, lamp) => Math.hypot(...lights.subarray(3 * lamp, 3 * lamp + 3)));
  const even = values.map((value, lamp) => value / (strengths[lamp] as number));
  const mean = meanOf(even);
  // Which photos count must not depend on the lamps, or lamps would win by hiding some.
  const isLit = values.map((value) => value > SHADOW);
  const spare = isLit.filter(Boolean).length - 3;
  if (spare < 1) return [];
  const shares = even.map((value, lamp) => (isLit[lamp] ? value / mean : 0));
  const [basis, rest] = [[] as number[][], [...shares]];
  for (const axis of [0, 1, 2]) {
    const column = strengths.map((strength, lamp) =>
      isLit[lamp] ? (lights[3 * lamp + axis] as number) / strength : 0,
    );
    for (const other of basis) addScaled(column, other, -dot(column, other));
    const length = Math.sqrt(dot(column, column)) + 1e-9;
    const unit = column.map((value) => value / length);
    addScaled(rest, unit, -dot(rest, unit));
    basis.push(unit);
  }
  return [{ shares, basis, error: Math.sqrt(dot(rest, rest) / spare) }];
}

function explainAll(cells: readonly Cell[], lamps: Lamps) {
  // The golden ratio picks evenly, and in step with no grid.
  const some = cells.filter((_, index) => (index * 0.618034) % 1 < MOST_CELLS / cells.length);
  const explained = some.flatMap((cell) => explain(cell, lamps));
  const errors = explained.map(({ error }) => error);
  return { explained, misfit: quantile(errors, 0.5) };
}

export const judge = (cells: readonly Cell[], lamps: Lamps): Fit => ({
  lamps,
  misfit: explainAll(cells, lamps).misfit,
});

/** What is unexplained is linear in a factor for each photo, so the best factors solve one small system. */
function fitStrengths(cells: readonly Cell[], start: Lamps): Fit {
  let lamps = start;
  for (let round = 0; round < ROUNDS; round++) {
    const { explained, misfit } = explainAll(cells, lamps);
    // Errors that are alike in all cells do not average out, so the expectation weighs as much for many as for few.
    const expectation = 0.05 * explained.length * (misfit / USUAL_DIFFERENCE) ** 2 + 1e-6;
    const matrix = diagonal(lamps.directions.length, expectation);
    for (const { shares, basis, error } of explained) {
      const weight = 1 / (1 + (error / (1.5 * misfit + 1e-6)) ** 2) ** 2;
      const columns = basis.map((unit) => unit.map((value, lamp) => value * (shares[lamp] as number)));
      for (const [lamp, row] of matrix.entries()) {
        row[lamp] = (row[lamp] as number) + weight * (shares[lamp] as number) ** 2;
        for (const column of columns) addScaled(row, column, -weight * (column[lamp] as number));
      }
    }
    const factors = invert(matrix).map(meanOf);
    if (!factors.every((factor) => factor > 0)) break;
    const gains = lamps.gains.map(([gain = 0], lamp) => gain - Math.log(factors[lamp] as number));
    const mean = meanOf(gains);
    lamps = { ...lamps, gains: gains.map((gain) => [gain - mean]) };
  }
  return judge(cells, lamps);
}

/** The strengths that explain the photos best under distant lamps, and under lamps at the best distance. */
export function fitObject(cells: readonly Cell[], directions: readonly Direction[]): { far: Fit; near: Fit } {
  const far = fitStrengths(cells, distantLamps(directions));
  let near = far;
  for (let step = 0.4; step > 0.02; step /= 2) {
    const { lamps } = near;
    for (const nearness of [lamps.nearness + step, lamps.nearness - step].filter((value) => value > 0)) {
      const fit = fitStrengths(cells, { ...lamps, nearness });
      if (fit.misfit < near.misfit) near = fit;
    }
  }
  return { far, near };
}
