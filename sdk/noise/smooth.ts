// Each function here gives one octave of signed noise, with a standard deviation of about `amplitude`.
import { type Float, float, type Vector } from "../kernel/values.js";
import { mix, vector } from "../kernel/vectors.js";
import { DRAW_UNIT, draw, type Lattice } from "./lattice.js";

export type Basis = (position: Vector, lattice: Lattice, amplitude: number) => Float;

export const total = (terms: readonly Float[]): Float => terms.reduce((sum, term) => sum.add(term));

/** The quintic of Perlin's "Improving Noise" (2002). Its curvature is continuous, so normals show no grid. */
export const fade = (t: Float) => t.mul(t).mul(t).mul(t.mul(6).sub(15).mul(t).add(10));
/** Means across a cell: of the sum of its two ends' squared weights, and of those times their squared distances. */
const [MEAN_WEIGHT, MEAN_LEVER] = [0.7835, 0.0596];

/** The corners of a cell with this many axes. */
const cornersOf = (axes: number): number[][] =>
  axes === 0 ? [[]] : cornersOf(axes - 1).flatMap((steps) => [0, 1].map((step) => [...steps, step]));

/** The standard deviations of the bare noises, in 1D to 4D. */
const DEVIATIONS = { perlin: [0.141, 0.176, 0.19, 0.196], value: [0.406, 0.36, 0.32, 0.283] };

/**
 * A frame's deviation, over the mean of all frames. Blending two layers of cells changes the contrast between them,
 * which would make an animation throb. `tilt` is the variance that a slope in time adds at a distance of one cell.
 */
export function throb({ moment: t }: Lattice, tilt: number): number {
  if (t === undefined) return 1;
  const after = t ** 3 * (t * (6 * t - 15) + 10);
  const variance = (1 - after) ** 2 * (1 + tilt * t ** 2) + after ** 2 * (1 + tilt * (1 - t) ** 2);
  return Math.sqrt(variance / (MEAN_WEIGHT + tilt * MEAN_LEVER));
}

/** The rows of cell corners around a position. None of this depends on x. */
function rowsAround(position: Vector, lattice: Lattice, scale: number) {
  const across = vector(...position.split().slice(1));
  const within = across.fract();
  return cornersOf(across.size).map((steps) => ({
    hash: lattice.row(across.floor().split(), steps),
    offsets: within.sub(vector(steps)).split(),
    weight: within
      .split()
      .reduce((weight, t, axis) => weight.mul(steps[axis] ? fade(t) : fade(t).complement()), float(scale)),
  }));
}

/**
 * Gradient noise. Each component of a gradient is a random number, so there is no short list of directions to show.
 * Corners are blended down each column first, with weights that are the same along a pixel row.
 */
export const perlin: Basis = (position, lattice, amplitude) => {
  const tilt = MEAN_WEIGHT / (MEAN_LEVER * (position.size - 1));
  const deviation = (DEVIATIONS.perlin[position.size - 1] as number) * throb(lattice, tilt);
  const rows = rowsAround(position, lattice, (DRAW_UNIT * amplitude) / deviation);
  const [cell, t] = [position.x.floor(), position.x.fract()];
  const side = (step: number) => {
    const corners = rows.map((row) => ({ ...row, hash: lattice.column(cell, step).mul(row.hash) }));
    const slope = total(corners.map(({ hash, weight }) => draw(hash, 0).mul(weight)));
    const levels = corners.flatMap(({ hash, weight, offsets }) =>
      offsets.map((offset, axis) => draw(hash, axis + 1).mul(offset.mul(weight))),
    );
    const rise = slope.mul(t.sub(step));
    return levels.length > 0 ? rise.add(total(levels)) : rise;
  };
  return mix(side(0), side(1), fade(t));
};

/** Random heights at the corners of cells. It has no rare peaks, so it is given more contrast to reach as far. */
export const value: Basis = (position, lattice, amplitude) => {
  const deviation = (DEVIATIONS.value[position.size - 1] as number) * throb(lattice, 0);
  const rows = rowsAround(position, lattice, (DRAW_UNIT * amplitude) / deviation);
  const side = (step: number) =>
    total(rows.map(({ hash, weight }) => draw(lattice.column(position.x.floor(), step).mul(hash), 0).mul(weight)));
  return mix(side(0), side(1), fade(position.x.fract()));
};
