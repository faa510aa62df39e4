// The ends start at the extremes along the colours' principal axis, and are then refined by least squares.

import { setLittle } from "../bytes.js";
import { fillPalette, palette, widen } from "./bc1.js";

const REFINEMENTS = 4;

/** The pixels whose colour counts: all but those that are cut out. */
const colors = new Int32Array(48);
const indices = new Uint8Array(16);
/** The two ends as RGB, before rounding. */
const ends = new Float64Array(6);
const mean = new Float64Array(3);
const axis = new Float64Array(3);
const spread = new Float64Array(9);
const best = { first: 0, second: 0, error: 0 };
let count = 0;
let cutOut = false;

const narrow = (value: number, top: number) => Math.max(0, Math.min(top, Math.round((value * top) / 255)));
const toRgb565 = (at: number) =>
  (narrow(ends[at] as number, 31) << 11) |
  (narrow(ends[at + 1] as number, 63) << 5) |
  narrow(ends[at + 2] as number, 31);

/** Gives each colour its nearest index under `ends`. Returns whether they are the best so far. */
function tryEnds(): boolean {
  const low = Math.min(toRgb565(0), toRgb565(3));
  const high = Math.max(toRgb565(0), toRgb565(3));
  const error = cutOut ? fit(low, high) : fit(high, low);
  if (error >= best.error) return false;
  best.first = cutOut ? low : high;
  best.second = cutOut ? high : low;
  best.error = error;
  return true;
}

function fit(first: number, second: number): number {
  fillPalette(first, second, cutOut);
  let error = 0;
  for (let at = 0; at < count; at++) {
    let least = 1 << 30;
    for (let index = 0; index < (cutOut ? 3 : 4); index++) {
      const red = (colors[3 * at] as number) - (palette[4 * index] as number);
      const green = (colors[3 * at + 1] as number) - (palette[4 * index + 1] as number);
      const blue = (colors[3 * at + 2] as number) - (palette[4 * index + 2] as number);
      // The index rides in the low bits, so that a tie takes the first. Equal ends must use no other.
      least = Math.min(least, ((red * red + green * green + blue * blue) << 2) | index);
    }
    indices[at] = least & 3;
    error += least >> 2;
  }
  return error;
}

function endsFromAxis(): void {
  mean.fill(0);
  spread.fill(0);
  for (let at = 0; at < 3 * count; at++) (mean[at % 3] as number) += (colors[at] as number) / count;
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = 0;
      for (let at = 0; at < 3 * count; at += 3) sum += (colors[at + row] as number) * (colors[at + column] as number);
      spread[3 * row + column] = spread[3 * column + row] =
        sum - count * (mean[row] as number) * (mean[column] as number);
    }
  }
  // Power iteration, from the channel that varies most.
  let widest = 0;
  for (let color = 1; color < 3; color++)
    if ((spread[4 * color] as number) > (spread[4 * widest] as number)) widest = color;
  axis.fill(0)[widest] = 1;
  for (let round = 0; round < 4; round++) {
    const red = along(spread, 0);
    const green = along(spread, 3);
    const blue = along(spread, 6);
    const length = Math.sqrt(red * red + green * green + blue * blue) || 1;
    axis[0] = red / length;
    axis[1] = green / length;
    axis[2] = blue / length;
  }
  let low = 0;
  let high = 0;
  for (let at = 0, middle = along(mean, 0); at < 3 * count; at += 3) {
    const distance = along(colors, at) - middle;
    low = Math.min(low, distance);
    high = Math.max(high, distance);
  }
  for (let at = 0; at < 6; at++) ends[at] = (mean[at % 3] as number) + (axis[at % 3] as number) * (at < 3 ? high : low);
}

const along = (vectors: Float64Array | Int32Array, at: number) =>
  (vectors[at] as number) * (axis[0] as number) +
  (vectors[at + 1] as number) * (axis[1] as number) +
  (vectors[at + 2] as number) * (axis[2] as number);

/** How far each index lies from the first end to the second, with 4 colours and then with 3. */
const SHARES = [0, 1, 1 / 3, 2 / 3, 0, 1, 1 / 2];

/** The ends that suit the present indices best: a straight line fitted to each channel. */
function endsFromIndices(): void {
  const shares = cutOut ? 4 : 0;
  let middle = 0;
  for (let at = 0; at < count; at++) middle += (SHARES[shares + (indices[at] as number)] as number) / count;
  for (let color = 0; color < 3; color++) {
    let variance = 1e-9;
    let covariance = 0;
    for (let at = 0; at < count; at++) {
      const offset = (SHARES[shares + (indices[at] as number)] as number) - middle;
      variance += offset * offset;
      covariance += offset * ((colors[3 * at + color] as number) - (mean[color] as number));
    }
    ends[color] = (mean[color] as number) - (middle * covariance) / variance;
    ends[3 + color] = (ends[color] as number) + covariance / variance;
  }
}

let flatEnds: Uint8Array | undefined;

/** For 5 and 6 bits and each value, the two close ends whose first third is nearest to it. */
function buildFlatEnds(): Uint8Array {
  const table = new Uint8Array(1024);
  for (let entry = 0; entry < 512; entry++) {
    const bits = 5 + (entry >> 8);
    let least = Number.POSITIVE_INFINITY;
    for (let pair = 0; pair < 1 << (2 * bits); pair++) {
      const first = widen(pair >> bits, bits);
      const second = widen(pair & ((1 << bits) - 1), bits);
      // Graphics cards interpolate a little differently, which matters less between close ends.
      const error = Math.abs((2 * first + second) / 3 - (entry & 255)) + 0.03 * Math.abs(first - second);
      if (error >= least) continue;
      least = error;
      table[2 * entry] = first;
      table[2 * entry + 1] = second;
    }
  }
  return table;
}

/** A nearly flat block is hit more closely between two ends than by either. */
function endsFromMean(): void {
  flatEnds ??= buildFlatEnds();
  for (let at = 0; at < 6; at++) {
    const entry = Math.round(mean[at % 3] as number) + (at % 3 === 1 ? 256 : 0);
    ends[at] = flatEnds[2 * entry + (at < 3 ? 0 : 1)] as number;
  }
}

/** Encodes 16 RGBA pixels. With `isBc1`, those that are less than half opaque are cut out. */
export function encodeColors(pixels: Uint8Array, isBc1: boolean, bytes: Uint8Array, to: number): void {
  const threshold = isBc1 ? 128 : 0;
  count = 0;
  for (let at = 0; at < 64; at += 4) {
    if ((pixels[at + 3] as number) < threshold) continue;
    for (let color = 0; color < 3; color++) colors[3 * count + color] = pixels[at + color] as number;
    count++;
  }
  cutOut = count < 16;
  best.error = Number.POSITIVE_INFINITY;
  endsFromAxis();
  for (let round = 0; tryEnds() && round < REFINEMENTS; round++) endsFromIndices();
  endsFromMean();
  tryEnds();
  fit(best.first, best.second);

  let packed = 0;
  for (let at = 15; at >= 0; at--) {
    packed = (packed << 2) | ((pixels[4 * at + 3] as number) < threshold ? 3 : (indices[--count] as number));
  }
  setLittle(bytes, to, 2, best.first);
  setLittle(bytes, to + 2, 2, best.second);
  setLittle(bytes, to + 4, 4, packed);
}
