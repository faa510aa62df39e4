import type { Size } from "texmill/sdk";
import type { Direction } from "./shots.js";

/** How the lamps light each place. Places are measured from the picture's middle, in its longer side, with y up. */
export interface Lamps {
  readonly directions: readonly Direction[];
  /** One over the lamps' distance from the middle; 0 for lamps as far as the sun. */
  readonly nearness: number;
  /** For each lamp, the logarithm of its strength, as factors of the first few `termsAt`. */
  readonly gains: readonly (readonly number[])[];
}

/** A quadratic follows a beam that fades to its rim or is badly aimed, and is too stiff to follow relief. */
export const termsAt = (x: number, y: number): number[] => [1, x, y, x * x, x * y, y * y];

export const distantLamps = (directions: readonly Direction[]): Lamps => ({
  directions,
  nearness: 0,
  gains: directions.map(() => [0]),
});

/** The place of a position in pixels. */
export function placeOf({ width, height }: Size, column: number, row: number): [x: number, y: number] {
  const side = Math.max(width, height);
  return [(column - width / 2) / side, (height / 2 - row) / side];
}

/** Writes x, y and z of the vector towards each lamp, as long as its light is strong at this place. */
export function lightsAt(lamps: Lamps, x: number, y: number, into: Float32Array | Float64Array, at = 0): void {
  const { directions, nearness, gains } = lamps;
  const terms = termsAt(x, y);
  for (let lamp = 0; lamp < directions.length; lamp++) {
    const [direction, gain] = [directions[lamp] as Direction, gains[lamp] as number[]];
    let logarithm = 0;
    for (let term = 0; term < gain.length; term++) logarithm += (gain[term] as number) * (terms[term] as number);
    const dx = direction[0] - nearness * x;
    const dy = direction[1] - nearness * y;
    const square = Math.max(1e-3, dx * dx + dy * dy + direction[2] * direction[2]);
    const strength = Math.exp(logarithm) / (square * Math.sqrt(square));
    into[at + 3 * lamp] = strength * dx;
    into[at + 3 * lamp + 1] = strength * dy;
    into[at + 3 * lamp + 2] = strength * direction[2];
  }
}
