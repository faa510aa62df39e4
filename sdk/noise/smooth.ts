// Each function here gives one octave of signed noise, with a standard deviation of about `amplitude`.
import { type Float, float, type Vector } from "../kernel/values.js";
import { mix, vec2, vec3, vector } from "../kernel/vectors.js";
import { DRAW_UNIT, draw, type Lattice } from "./lattice.js";

export type Basis = (position: Vector, lattice: Lattice, amplitude: number) => Float;

export const total = (terms: readonly Float[]): Float => terms.reduce((sum, term) => sum.add(term));

/** The quintic of Perlin's "Improving Noise" (2002). Its curvature is continuous, so normals show no grid. */
const fade = (t: Float) => t.mul(t).mul(t).mul(t.mul(6).sub(15).mul(t).add(10));

const STEPS_2D = [[0], [1]];
const STEPS_3D = STEPS_2D.flatMap((y) => STEPS_2D.map((z) => [...y, ...z]));

/** The two or four rows of cell corners around a position. None of this depends on x. */
function rowsAround(position: Vector, lattice: Lattice, scale: number) {
  const across = vector(...position.split().slice(1));
  const within = across.fract();
  return (position.size === 2 ? STEPS_2D : STEPS_3D).map((steps) => ({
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
  const deviation = position.size === 2 ? 0.176 : 0.19;
  const rows = rowsAround(position, lattice, (DRAW_UNIT * amplitude) / deviation);
  const [cell, t] = [position.x.floor(), position.x.fract()];
  const side = (step: number) => {
    const corners = rows.map((row) => ({ ...row, hash: lattice.column(cell, step).mul(row.hash) }));
    const slope = total(corners.map(({ hash, weight }) => draw(hash, 0).mul(weight)));
    const levels = corners.flatMap(({ hash, weight, offsets }) =>
      offsets.map((offset, axis) => draw(hash, axis + 1).mul(offset.mul(weight))),
    );
    return slope.mul(t.sub(step)).add(total(levels));
  };
  return mix(side(0), side(1), fade(t));
};

/** Random heights at the corners of cells. It has no rare peaks, so it is given more contrast to reach as far. */
export const value: Basis = (position, lattice, amplitude) => {
  const deviation = position.size === 2 ? 0.36 : 0.32;
  const rows = rowsAround(position, lattice, (DRAW_UNIT * amplitude) / deviation);
  const side = (step: number) =>
    total(rows.map(({ hash, weight }) => draw(lattice.column(position.x.floor(), step).mul(hash), 0).mul(weight)));
  return mix(side(0), side(1), fade(position.x.fract()));
};

function triangleAround({ x, y }: Vector): Vector[] {
  const skewed = vec2(x.add(y.mul(0.5)), y);
  const [cell, within] = [skewed.floor(), skewed.fract()];
  const right = within.x.ge(within.y).select(1, 0);
  const corners = [cell, cell.add(vec2(right, right.complement())), cell.add(1)];
  return corners.map((corner) => vec2(corner.x.sub(corner.y.mul(0.5)), corner.y));
}

function tetrahedronAround({ x, y, z }: Vector): Vector[] {
  const skewed = vec3(y.add(z), x.add(z), x.add(y));
  const [cell, t] = [skewed.floor(), skewed.fract()];
  const beats = (a: Float, b: Float) => a.ge(b).select(1, 0);
  const [xy, xz, yz] = [beats(t.x, t.y), beats(t.x, t.z), beats(t.y, t.z)];
  // How many of the other two axes each one leads: the path to the far corner takes the leader first.
  const rank = vec3(xy.add(xz), xy.complement().add(yz), float(2).sub(xz).sub(yz));
  const corners = [cell, cell.add(rank.sub(1).max(0)), cell.add(rank.min(1)), cell.add(1)];
  return corners.map((corner) => corner.dot(0.5).sub(corner));
}

/**
 * Simplex noise on the lattices of Gustavson and McEwan, "Tiling Simplex Noise and Flow Noise in Two and Three
 * Dimensions" (2022). Unlike Perlin's own, they repeat along the axes: every two cells, at most.
 */
export const simplex: Basis = (position, lattice, amplitude) => {
  const flat = position.size === 2;
  // The squared radius is the largest that keeps each corner's bump within the simplices that share it.
  const [squaredRadius, deviation] = flat ? [0.8, 0.0415] : [0.5, 0.0098];
  const bumps = (flat ? triangleAround(position) : tetrahedronAround(position)).map((corner) => {
    // In 3D a cell holds two corners, one of them at its centre.
    const hash = lattice.hash(corner.floor().split(), flat ? undefined : corner.x.fract().bits());
    const gradient = position.map((_, axis) => draw(hash, axis)).normalize();
    const offset = position.sub(corner);
    const falloff = float(squaredRadius).sub(offset.dot(offset)).max(0);
    const squared = falloff.mul(falloff);
    return squared.mul(flat ? squared : falloff).mul(gradient.dot(offset));
  });
  return total(bumps).mul(amplitude / deviation);
};
