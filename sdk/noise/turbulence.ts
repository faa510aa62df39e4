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
 * A point in 1D to 4D, moved along x by Perlin noise with `seed`, along y with `seed + 1`, and so on.
 *
 * @example
 * const marble = noise(turbulence(vec2(u, v), { frequency: 3, power: 0.2 }), { type: "cylinders", frequency: 4 });
 */
export function turbulence<N extends 1 | 2 | 3 | 4>(position: Vector<N>, options: TurbulenceOptions = {}): Vector<N> {
  const { seed = 0, power = 1, roughness = 3, frequency, period, origin, phase, loopLength } = options;
  if (power === 0) return position;
  return position.map((part, axis) => {
    const field = noise(position, {
      seed: seed + axis,
      octaves: roughness,
      frequency,
      period,
      origin,
      phase,
      loopLength,
    });
    return part.add(field.sub(0.5).mul(2 * power));
  });
}
