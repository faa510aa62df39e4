// A recursive Gaussian in the manner of Deriche, "Recursively implementing the Gaussian and its derivatives" (1993):
// each half of the bell is a sum of damped waves, and each wave is a running sum.
import type { Task } from "../tasks.js";
import code from "./gaussian.wasm";
import { type LaneModule, type LineShape, lanesOf } from "./lanes.js";
import { wasmModule } from "./wasm-module.js";

/**
 * exp(-t²/2) as the sum of (a cos wt + b sin wt) exp(-dt), as rows of [d, w, a, b].
 * A least-squares fit on 0..9, within 8e-6 of the bell: less than one step at 16 bits.
 */
const WAVES = [
  [2.182015739, 0.52657133, 3.15271277, 7.29952795],
  [2.150904165, 1.616024788, -2.310959058, -0.915391546],
  [2.078498177, 2.856538756, 0.15823845, -0.044271779],
] as const;

/** Past this many sigmas, every wave has died away. */
const TAIL = 8;
const COEFFICIENT_BYTES = 128;

interface Plane extends LineShape {
  readonly values: Float32Array;
  readonly sigma: number;
  readonly wrap: boolean;
}

type Complex = readonly [re: number, im: number];
const divide = ([a, b]: Complex, [c, d]: Complex): Complex => [
  (a * c + b * d) / (c * c + d * d),
  (b * c - a * d) / (c * c + d * d),
];

/** For each wave: its pole, its weight, and the factor that turns one lap of a loop into endless laps. */
function coefficients(sigma: number, lap: number): number[] {
  const waves = WAVES.map(([decay, turn, a, b]) => {
    const power = (steps: number): Complex => {
      const size = Math.exp((-decay * steps) / sigma);
      return [size * Math.cos((turn * steps) / sigma), size * Math.sin((turn * steps) / sigma)];
    };
    const overAll = (value: Complex, [re, im]: Complex) => divide(value, [1 - re, -im]);
    return { pole: power(1), sum: overAll([a, -b], power(1)), laps: overAll([1, 0], power(lap)), centre: a };
  });
  const area = waves.reduce((total, { sum, centre }) => total + 2 * sum[0] - centre, 0);
  return waves.flatMap(({ pole, sum, laps }) => [...pole, sum[0] / area, sum[1] / area, ...laps]);
}

const load = wasmModule<LaneModule & { blur(bundle: number, spare: number, count: number, lap: number): void }>(code);

let loaded = "";

/** Blurs groups of lines in place. */
export const blurLines: Task<Plane> = (plane, from, to) => {
  const { values, sigma, wrap } = plane;
  const lanes = lanesOf(plane);
  const { count, bytes, spareBytes } = lanes;
  const [lines, spare] = [COEFFICIENT_BYTES, COEFFICIENT_BYTES + bytes];
  const wasm = load(spare + spareBytes);
  const lap = wrap ? Math.min(count, Math.ceil(TAIL * sigma) + 1) : 0;
  const memory = new Float32Array(wasm.buffer);
  // They stay in memory from one range of lines to the next.
  if (loaded !== `${sigma} ${lap}`) memory.set(coefficients(Math.max(sigma, 0.01), Math.max(1, lap)));
  loaded = `${sigma} ${lap}`;
  for (let group = from; group < to; group++) {
    lanes.read(wasm, memory, values, group, lines, spare);
    for (const at of lanes.bundles(group)) wasm.blur(lines + at, spare, count, lap);
    lanes.write(wasm, memory, values, group, lines, spare);
  }
};
