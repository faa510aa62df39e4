// Each function here gives one octave, in 0..1.
import { cos, sin } from "../kernel/math.js";
import type { Float, Vector } from "../kernel/values.js";
import { vector } from "../kernel/vectors.js";
import { withDerivatives } from "./differentiate.js";
import type { Lattice } from "./lattice.js";
import { unitRandom } from "./voronoi.js";

export function white(position: Vector, lattice: Lattice): Float {
  return unitRandom(lattice.hash(position.floor().split()));
}

export function checker(position: Vector): Float {
  return position.floor().dot(1).mod(2);
}

/** 1 at whole distances and 0 halfway between. Past 2^24 every float is whole. */
function shells(distance: Float): Float {
  const angle = distance
    .min(2 ** 24)
    .fract()
    .mul(2 * Math.PI);
  return withDerivatives(cos(angle), angle, () => sin(angle).neg())
    .mul(0.5)
    .add(0.5);
}

const sine = (angle: Float) => withDerivatives(sin(angle), angle, () => cos(angle));

/** The offset from the centre. An axis that repeats is bent into a circle and measured by the chord. */
function fromCenter(position: Vector, { periods, origin }: Lattice): Vector {
  return position.map((part, axis) => {
    const radius = (periods[axis] ?? 0) / Math.PI;
    return radius > 0 ? sine(part.div(radius)).mul(radius) : part.add(origin[axis] ?? 0);
  });
}

export function spheres(position: Vector, lattice: Lattice): Float {
  return shells(fromCenter(position, lattice).length());
}

/** Shells around the y axis. The plane that holds the axis cuts them into even stripes, which repeat as they are. */
export function cylinders(position: Vector, lattice: Lattice): Float {
  if (position.size <= 2) return shells(position.x);
  const across = fromCenter(position, lattice)
    .split()
    .filter((_, axis) => axis !== 1);
  return shells(vector(...across).length());
}
