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

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  return (bits >> 15 ? -1 : 1) * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
}

const table = Float32Array.from({ length: 65536 }, (_, bits) => fromHalf(bits));
let at = 0;

function take(count: number): Float32Array {
  const values = new Float32Array(count);
  for (let index = 0; index < count; index++, at += 2)
    values[index] = table[(bytes[at] as number) | ((bytes[at + 1] as number) << 8)] as number;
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
