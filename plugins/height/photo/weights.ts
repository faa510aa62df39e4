// The order here is that of training/export.py.
import bytes from "#photo-weights";

export const WIDTHS = [24, 40, 56, 72];
const [INPUTS, OUTPUTS, SUMMARY] = [8, 32, 64];
const [MOMENTS, LOOKS, FINDER, HIDDEN, RANK, GAINS] = [205, 79, 64, 160, 32, 726];
/** Networks that were trained apart err in different ways, so their mean is nearer than any one. */
const NETWORKS = 3;

export interface Layer {
  readonly size: number;
  readonly weights: Float32Array;
  readonly biases: Float32Array;
}

/** For the sign and exponent of a half float, the value of its last bit. */
const STEPS = Float32Array.from({ length: 64 }, (_, top) => (top < 32 ? 1 : -1) * 2 ** (Math.max(1, top & 31) - 25));
let taken = 0;

function take(count: number): Float32Array {
  const values = new Float32Array(count);
  for (let index = 0, at = 2 * taken; index < count; index++, at += 2) {
    const high = bytes[at + 1] as number;
    values[index] =
      ((high & 124 ? 1024 : 0) | ((high & 3) << 8) | (bytes[at] as number)) * (STEPS[high >> 2] as number);
  }
  taken += count;
  return values;
}

const layer = (inputs: number, outputs: number, size = 1): Layer => ({
  size,
  weights: take(inputs * outputs * size * size),
  biases: take(outputs),
});

const total = WIDTHS.reduce((sum, width) => sum + width);

export const networks = Array.from({ length: NETWORKS }, () => ({
  encoder: WIDTHS.map((width, level) => ({
    down: layer(WIDTHS[level - 1] ?? INPUTS, width, level === 0 ? 4 : 3),
    across: layer(width, width, 3),
  })),
  summary: layer(total, SUMMARY),
  guess: layer(SUMMARY, 2),
  steer: layer(SUMMARY + 6, 2 * total),
  narrow: WIDTHS.slice(1).map((width, level) => layer(width, WIDTHS[level] as number)),
  up: WIDTHS.map((width) => layer(width, width, 3)),
  head: layer(WIDTHS[0] as number, OUTPUTS),
}));

export type Network = (typeof networks)[number];

export const lightFinder = { prior: take(9), hidden: layer(MOMENTS, FINDER), last: layer(FINDER, 2) };

export const wiener = {
  middles: take(MOMENTS),
  scales: take(MOMENTS),
  hidden: layer(LOOKS + 2, HIDDEN),
  narrow: layer(HIDDEN, RANK),
  gains: layer(RANK, GAINS),
};

export const rectified = (values: readonly number[]): number[] => values.map((value) => Math.max(0, value));

export const dense = ({ weights, biases }: Layer, inputs: readonly number[]): number[] =>
  Array.from(biases, (bias, row) =>
    inputs.reduce((sum, value, at) => sum + value * (weights[row * inputs.length + at] as number), bias),
  );
