import type { Task } from "texmill/sdk";

interface Padding {
  readonly planes: readonly (readonly [plane: Float32Array, neutral: number])[];
  readonly nearest: Int32Array;
  readonly distance: Float32Array;
  readonly limit: number;
}

/** Gives each texel outside the islands the value of the nearest inside, or beyond the limit a neutral one. */
export const pad: Task<Padding> = ({ planes, nearest, distance, limit }, from, to) => {
  for (const [plane, neutral] of planes) {
    for (let at = from; at < to; at++) {
      const far = distance[at] as number;
      if (far > 0) plane[at] = far <= limit && far < Infinity ? (plane[nearest[at] as number] as number) : neutral;
    }
  }
};
