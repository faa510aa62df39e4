import type { Vector } from "../kernel/values.js";
import { noise } from "./noise.js";
import type { Placement } from "./octaves.js";

/** The options of {@link turbulence}. */
export interface TurbulenceOptions extends Placement {
  /** The farthest that a point moves along each axis, in units of position. Default: 1. */
  readonly power?: number | undefined;
  /** The number of octaves, from 1 to 16. Default: 3. */
  readonly roughness?: number | undefined;
}

/**
 * A point in 2D or 3D, moved along x, y and z by Perlin noise with `seed`, `seed + 1` and `seed + 2`.
 *
 * @example
 * const marble = noise(turbulence(vec2(u, v), { frequency: 3, power: 0.2 }), { type: "cylinders", frequency: 4 });
 */
export function turbulence<N extends 2 | 3>(position: Vector<N>, options: TurbulenceOptions = {}): Vector<N> {
  const { seed = 0, power = 1, roughness = 3, frequency, period, origin } = options;
  if (power === 0) return position;
  return position.map((part, axis) => {
    const field = noise(position, { seed: seed + axis, octaves: roughness, frequency, period, origin });
    return part.add(field.sub(0.5).mul(2 * power));
  });
}
