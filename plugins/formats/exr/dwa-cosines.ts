// The lossy part of DWA is JPEG's 8x8 cosine transform, on halves under a curve that is gamma 2.2 up to 1 and then log.

import { tooShort } from "../errors.js";
import { halfTable, toHalf } from "../half.js";
import type { Block, Plane } from "./header.js";

/** The coefficients of a chunk, as halves, and how many have been used. */
export interface Coefficients {
  readonly ac: Uint16Array;
  readonly dc: Uint16Array;
  acAt: number;
  dcAt: number;
}

const halves = halfTable();

/** The weight of frequency `index >> 3` at position `index & 7`. */
const BASIS = Float64Array.from({ length: 64 }, (_, index) =>
  index < 8 ? Math.SQRT1_2 / 2 : Math.cos(((2 * (index & 7) + 1) * (index >> 3) * Math.PI) / 16) / 2,
);

const diagonal = (cell: number) => (cell >> 3) + (cell & 7);
const ZIGZAG = Uint8Array.from(BASIS.keys()).sort(
  (a, b) => diagonal(a) - diagonal(b) || (diagonal(a) % 2 ? a - b : b - a),
);

let linearHalves: Uint16Array | undefined;
function linearTable(): Uint16Array {
  linearHalves ??= Uint16Array.from(halves, (value) => {
    const size = Math.abs(value);
    return Number.isFinite(value)
      ? toHalf(Math.sign(value) * (size <= 1 ? size ** 2.2 : Math.exp(2.2 * (size - 1))))
      : 0;
  });
  return linearHalves;
}

const rows = new Float64Array(64);

/** Reads the next square and transforms it. Most coefficients are 0, and cost nothing. */
function readSquare(coefficients: Coefficients, dc: number, square: Float64Array): void {
  rows.fill(0).fill((halves[dc] as number) * (BASIS[0] as number), 0, 8);
  let lastRow = 0;
  for (let index = 1; index < 64; ) {
    const word = coefficients.ac[coefficients.acAt++];
    if (word === undefined) throw tooShort();
    // These halves are not numbers, and count zeros instead. A count of 0 ends the square.
    if (word >= 0xff00) {
      index += word & 255 || 64;
      continue;
    }
    const cell = ZIGZAG[index++] as number;
    const value = halves[word] as number;
    for (let x = 0; x < 8; x++) (rows[(cell & 56) + x] as number) += value * (BASIS[8 * (cell & 7) + x] as number);
    lastRow = Math.max(lastRow, cell & 56);
  }
  for (let at = 0; at < 64; at++) {
    let sum = 0;
    for (let row = 0; row <= lastRow; row += 8)
      sum += (rows[row + (at & 7)] as number) * (BASIS[row + (at >> 3)] as number);
    square[at] = sum;
  }
}

/** From Rec. 709 luma and chroma, in place. */
function toRgb(first: Float64Array, second: Float64Array, third: Float64Array): void {
  for (let at = 0; at < 64; at++) {
    const luma = first[at] as number;
    const blue = second[at] as number;
    const red = third[at] as number;
    first[at] = luma + 1.5747 * red;
    second[at] = luma - 0.1873 * blue - 0.4682 * red;
    third[at] = luma + 1.8556 * blue;
  }
}

/** Fills one plane, or those of red, green and blue. A `perceptual` channel was stored without the curve. */
export function decodeCosines(
  coefficients: Coefficients,
  { width, height }: Block,
  planes: Plane[],
  perceptual: boolean,
) {
  const across = Math.ceil(width / 8);
  const count = across * Math.ceil(height / 8);
  const squares = planes.map(() => new Float64Array(64));
  const [linear, floatBits] = [linearTable(), new Uint32Array(halves.buffer)];
  for (let index = 0; index < count; index++) {
    for (const [plane, square] of squares.entries()) {
      readSquare(coefficients, coefficients.dc[coefficients.dcAt + plane * count + index] as number, square);
    }
    if (squares.length === 3) toRgb(...(squares as [Float64Array, Float64Array, Float64Array]));
    const [left, top] = [8 * (index % across), 8 * Math.floor(index / across)];
    for (const [plane, { words, stride }] of planes.entries()) {
      const square = squares[plane] as Float64Array;
      for (let at = 0; at < 64; at++) {
        const x = left + (at & 7);
        const y = top + (at >> 3);
        if (x >= width || y >= height) continue;
        const curved = toHalf(square[at] as number);
        const half = perceptual ? curved : (linear[curved] as number);
        if (stride === width) {
          words[y * stride + x] = half;
        } else {
          words[y * stride + 2 * x] = floatBits[half] as number;
          words[y * stride + 2 * x + 1] = (floatBits[half] as number) >>> 16;
        }
      }
    }
  }
  coefficients.dcAt += planes.length * count;
}
