// A recursive Gaussian in the manner of Deriche, "Recursively implementing the Gaussian and its derivatives" (1993):
// each half of the bell is a sum of damped waves, and each wave is a running sum.
import type { Task } from "texmill/sdk";
import { wasmModule } from "../wasm-module.js";
import code from "./gaussian.wasm";

export const ROWS_AT_ONCE = 4;
export const COLUMNS_AT_ONCE = 32;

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

interface Plane {
  readonly values: Float32Array;
  readonly width: number;
  readonly height: number;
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

const load = wasmModule<{
  blur(from: number, to: number, count: number, stride: number, lap: number): void;
  interleave(rows: number, lanes: number, count: number): void;
  separate(lanes: number, rows: number, count: number): void;
}>(code);

/** Sets up lines of `count` pixels, with two buffers of `floats` each. */
function prepare({ sigma, wrap }: Plane, count: number, floats: number) {
  const wasm = load(COEFFICIENT_BYTES + 8 * floats);
  const lap = wrap ? Math.min(count, Math.ceil(TAIL * sigma) + 1) : 0;
  const memory = new Float32Array(wasm.buffer);
  memory.set(coefficients(Math.max(sigma, 0.01), Math.max(1, lap)));
  return { wasm, memory, lap, first: COEFFICIENT_BYTES, second: COEFFICIENT_BYTES + 4 * floats };
}

export const blurRows: Task<Plane> = (plane, from, to) => {
  const { values, width, height } = plane;
  const { wasm, memory, lap, first, second } = prepare(plane, width, ROWS_AT_ONCE * width);
  for (let top = from * ROWS_AT_ONCE; top < to * ROWS_AT_ONCE; top += ROWS_AT_ONCE) {
    const rows = values.subarray(top * width, Math.min(height, top + ROWS_AT_ONCE) * width);
    memory.set(rows, first / 4);
    wasm.interleave(first, second, width);
    wasm.blur(second, first, width, 16, lap);
    wasm.separate(first, second, width);
    rows.set(memory.subarray(second / 4, second / 4 + rows.length));
  }
};

export const blurColumns: Task<Plane> = (plane, from, to) => {
  const { values, width, height } = plane;
  const { wasm, memory, lap, first, second } = prepare(plane, height, COLUMNS_AT_ONCE * height);
  for (let left = from * COLUMNS_AT_ONCE; left < to * COLUMNS_AT_ONCE; left += COLUMNS_AT_ONCE) {
    const count = Math.min(COLUMNS_AT_ONCE, width - left);
    for (let y = 0; y < height; y++) {
      memory.set(values.subarray(y * width + left, y * width + left + count), first / 4 + y * COLUMNS_AT_ONCE);
    }
    for (let lane = 0; lane < count; lane += 4)
      wasm.blur(first + 4 * lane, second + 4 * lane, height, 4 * COLUMNS_AT_ONCE, lap);
    for (let y = 0; y < height; y++) {
      const row = second / 4 + y * COLUMNS_AT_ONCE;
      values.set(memory.subarray(row, row + count), y * width + left);
    }
  }
};
