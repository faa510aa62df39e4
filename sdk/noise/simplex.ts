import { type Float, float, type Int, type Vector } from "../kernel/values.js";
import { mix, vec2, vec3, vector } from "../kernel/vectors.js";
import { DRAW_UNIT, draw } from "./lattice.js";
import { type Basis, fade, throb, total } from "./smooth.js";

const segmentAround = ({ x }: Vector): Vector[] => [x.floor(), x.floor().add(1)];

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

/** For 1D to 3D. The squared radius is the largest that keeps each corner's bump within the simplices that share it. */
const SHAPES = [
  { around: segmentAround, squaredRadius: 1, deviation: 0.103 },
  { around: triangleAround, squaredRadius: 0.8, deviation: 0.0415 },
  { around: tetrahedronAround, squaredRadius: 0.5, deviation: 0.0098 },
] as const;

/** The sum of a bump at each corner around a point in 1D to 3D, with a deviation of 1 times `amplitude`. */
function bumps(point: Vector, amplitude: number, ramp: (cell: Float[], offset: Vector, salt?: Int) => Float): Float {
  const { around, squaredRadius, deviation } = SHAPES[(point.size - 1) as 0 | 1 | 2];
  const solid = point.size === 3;
  const terms = around(point).map((corner) => {
    const offset = point.sub(corner);
    const falloff = float(squaredRadius).sub(offset.dot(offset)).max(0);
    const squared = falloff.mul(falloff);
    // In 3D a cell holds two corners, one of them at its centre.
    const salt = solid ? corner.x.fract().bits() : undefined;
    return squared.mul(solid ? falloff : squared).mul(ramp(corner.floor().split(), offset, salt));
  });
  return total(terms).mul(amplitude / deviation);
}

/** The steepest slope across layers of 1D to 3D. Each adds {@link LAYER_TILT} times the variance within a layer. */
const LAYER_SLOPES = [0.48, 0.73, 0.62];
const LAYER_TILT = 4.4;

/**
 * Simplex noise on the lattices of Gustavson and McEwan, "Tiling Simplex Noise and Flow Noise in Two and Three
 * Dimensions" (2022). Unlike Perlin's own, they repeat along the axes: every two cells, at most.
 *
 * Along w or time it is layers of these, blended as gradient noise is. Perlin's 4D lattice does not repeat, and
 * slices through a lattice of simplices differ in contrast, so that an animation would throb.
 */
export const simplex: Basis = (position, lattice, amplitude) => {
  const ramp = (hash: Int, offset: Vector) => {
    const gradient = offset.map((_, axis) => draw(hash, axis));
    // A line has only two directions, so its slopes keep their random sizes.
    return (offset.size === 1 ? gradient.mul(DRAW_UNIT) : gradient.normalize()).dot(offset);
  };
  if (position.size < 4 && lattice.moment === undefined) {
    return bumps(position, amplitude, (cell, offset, salt) => ramp(lattice.hash(cell, salt), offset));
  }
  const last = position.size - 1;
  const [layer, t] = [position.get(last).floor(), position.get(last).fract()];
  const slope = (LAYER_SLOPES[last - 1] as number) * DRAW_UNIT;
  const point = vector(...position.split().slice(0, last));
  return bumps(point, amplitude / throb(lattice, LAYER_TILT), (cell, offset, salt) => {
    const side = (step: number) => {
      const hash = lattice.hash([...cell, layer.add(step)], salt);
      return ramp(hash, offset).add(draw(hash, last).mul(t.sub(step).mul(slope)));
    };
    return mix(side(0), side(1), fade(t));
  });
};
