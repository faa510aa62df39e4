import type { Task } from "texmill/sdk";

/** The sums for each source and ring. `ALIKE`, `RIGHT` and `UP` are of products with the first source. */
export const [POWER, STRAIGHT, DIAGONAL, ALIKE, RIGHT, UP, SUMS] = [0, 1, 2, 3, 4, 5, 6];

interface Summing {
  readonly sources: readonly Float32Array[];
  /** For each wave: its ring, or -1; its direction; and where the opposite wave is. */
  readonly rings: Int8Array;
  readonly rights: Float32Array;
  readonly ups: Float32Array;
  readonly opposites: Int32Array;
  /** For each source. */
  readonly sums: readonly Float64Array[];
}

function add({ sources, rings, rights, ups, opposites }: Summing, source: Float32Array, sums: Float64Array): void {
  const tone = sources[0] as Float32Array;
  for (let at = 0; at < rings.length; at++) {
    const to = SUMS * (rings[at] as number);
    if (to < 0) continue;
    const value = source[at] as number;
    const right = rights[at] as number;
    const up = ups[at] as number;
    const power = value * value;
    const odd = value * (tone[opposites[at] as number] as number);
    (sums[to + POWER] as number) += power;
    (sums[to + STRAIGHT] as number) += power * (right * right - up * up);
    (sums[to + DIAGONAL] as number) += 2 * power * right * up;
    (sums[to + ALIKE] as number) += value * (tone[at] as number);
    (sums[to + RIGHT] as number) += odd * right;
    (sums[to + UP] as number) += odd * up;
  }
}

/** Each item is a source. */
export const sumRings: Task<Summing> = (job, from, to) => {
  for (let index = from; index < to; index++)
    add(job, job.sources[index] as Float32Array, job.sums[index] as Float64Array);
};
