// Written here because fft.js takes powers of two alone, and a map may have any size. A transform is a list of steps,
// which WebAssembly runs on eight rows at once, as the real and imaginary parts of four signals.
import { wasmModule } from "texmill/sdk";
import code from "./fourier.wasm";

export const ROWS_AT_ONCE = 8;

/** Past this prime factor, two transforms of a power of two cost less than one direct pass. */
const LARGEST_RADIX = 23;

const load = wasmModule<{
  interleave(rows: number, numbers: number, count: number): void;
  separate(numbers: number, rows: number, count: number): void;
  mix(from: number, to: number, terms: number, count: number): void;
  pass(from: number, to: number, roots: number, count: number, stride: number, radix: number): void;
  passOfFour(from: number, to: number, roots: number, count: number, stride: number): void;
}>(code);

/** Gives `count` numbers: by a table of terms, or with `radices`, as their Fourier transform by a table of roots. */
export interface Step {
  readonly count: number;
  readonly table: Float32Array;
  readonly radices?: readonly number[];
}

/** The number at `index`, times `size` exp(-2 pi i turns). */
type Term = readonly [index: number, size: number, turns: number];

/** A step that makes each of `count` numbers the sum of up to two terms. */
export function mixStep(count: number, termsOf: (index: number) => readonly Term[]): Step {
  const table = new Float32Array(6 * count);
  for (let index = 0; index < count; index++) {
    let at = 6 * index;
    for (const term of termsOf(index)) {
      table[at++] = term[0];
      table[at++] = term[1] * Math.cos(2 * Math.PI * term[2]);
      table[at++] = -term[1] * Math.sin(2 * Math.PI * term[2]);
    }
  }
  return { count, table };
}

function radicesOf(count: number): number[] {
  if (count === 1) return [];
  let radix = count % 4 === 0 ? 4 : 2;
  while (count % radix !== 0) radix++;
  return [radix, ...radicesOf(count / radix)];
}

/** Bluestein, "A linear filtering approach to the computation of discrete Fourier transform" (1970). */
function chirpSteps(count: number): Step[] {
  const padded = 2 ** Math.ceil(Math.log2(2 * count - 1));
  const transform = fourierSteps(padded);
  const chirp = (index: number) => ((index * index) % (2 * count)) / (2 * count);
  const filter = new Float32Array(ROWS_AT_ONCE * padded);
  const imaginary = 4 * padded;
  for (let index = 1 - count; index < count; index++) {
    filter[(index + padded) % padded] = Math.cos(2 * Math.PI * chirp(index));
    filter[imaginary + ((index + padded) % padded)] = Math.sin(2 * Math.PI * chirp(index));
  }
  runSteps(transform, filter, padded);
  return [
    mixStep(padded, (index) => (index < count ? [[index, 1, chirp(index)]] : [])),
    ...transform,
    mixStep(padded, (index) => {
      const [re, im] = [filter[index] as number, filter[imaginary + index] as number];
      return [[index, Math.hypot(re, im) / padded, -Math.atan2(im, re) / (2 * Math.PI)]];
    }),
    // Read backwards, the transform is its own inverse.
    ...transform,
    mixStep(count, (index) => [[(padded - index) % padded, 1, chirp(index)]]),
  ];
}

/** The discrete Fourier transform of `count` numbers, which takes O(n log n) for any count. */
export function fourierSteps(count: number): Step[] {
  const radices = radicesOf(count);
  if (radices.some((radix) => radix > LARGEST_RADIX)) return chirpSteps(count);
  const table = new Float32Array(2 * count);
  for (let index = 0; index < count; index++) {
    table[2 * index] = Math.cos((2 * Math.PI * index) / count);
    table[2 * index + 1] = -Math.sin((2 * Math.PI * index) / count);
  }
  return [{ count, table, radices }];
}

/** The Hartley transform, whose waves wrap. It is its own inverse, but for a factor of the width. */
export function hartleySteps(width: number, inverse: boolean): Step[] {
  const size = Math.SQRT1_2 / (inverse ? width : 1);
  const fold = mixStep(width, (wave) => [
    [wave, size, -1 / 8],
    [(width - wave) % width, size, 1 / 8],
  ]);
  return [...fourierSteps(width), fold];
}

/** Transforms rows of `width` in place. Of each eight, the first four are real parts, and the rest imaginary. */
export function runSteps(steps: readonly Step[], rows: Float32Array, width: number): void {
  const bytes = 4 * ROWS_AT_ONCE * Math.max(width, ...steps.map(({ count }) => count));
  let end = 2 * bytes;
  const placed = steps.map((step) => {
    end += step.table.byteLength;
    return { ...step, at: end - step.table.byteLength };
  });
  const wasm = load(end);
  const memory = new Float32Array(wasm.buffer);
  for (const { table, at } of placed) memory.set(table, at / 4);
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE * width) {
    const group = rows.subarray(start, start + ROWS_AT_ONCE * width);
    memory.fill(0, group.length, ROWS_AT_ONCE * width).set(group);
    wasm.interleave(0, bytes, width);
    // Each pass goes from one buffer to the other.
    let from = bytes;
    for (const { count, at, radices } of placed) {
      let stride = 1;
      for (const radix of radices ?? [0]) {
        if (!radices) wasm.mix(from, bytes - from, at, count);
        else if (radix === 4) wasm.passOfFour(from, bytes - from, at, count, stride);
        else wasm.pass(from, bytes - from, at, count, stride, radix);
        [from, stride] = [bytes - from, stride * radix];
      }
    }
    wasm.separate(from, bytes - from, width);
    group.set(new Float32Array(wasm.buffer, bytes - from, group.length));
  }
}
