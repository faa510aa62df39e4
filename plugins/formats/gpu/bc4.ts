// One channel of 4x4 pixels: two ends, and a 3-bit index for each pixel. BC4 is one, BC5 two, and BC3's alpha one.
// With the first end higher there are 8 levels from end to end. Otherwise there are 6, and then 0 and 255.
import { getLittle, setLittle } from "../bytes.js";

const levels = new Uint8Array(8);

function fillLevels(first: number, second: number, steps: number): void {
  levels[6] = 0;
  levels[7] = 255;
  levels[0] = first + 0.5;
  levels[1] = second + 0.5;
  for (let step = 1; step < steps; step++) levels[step + 1] = first + ((second - first) * step) / steps + 0.5;
}

/** Fills one channel of 16 RGBA pixels. Signed values are stored as normals are, with -1 at 0. */
export function decodeChannel(
  bytes: Uint8Array,
  from: number,
  signed: boolean,
  pixels: Uint8Array,
  channel: number,
): void {
  const first = signed ? ((bytes[from] as number) << 24) >> 24 : (bytes[from] as number);
  const second = signed ? ((bytes[from + 1] as number) << 24) >> 24 : (bytes[from + 1] as number);
  const steps = first > second ? 7 : 5;
  if (signed) fillLevels(127.5 * (1 + Math.max(-1, first / 127)), 127.5 * (1 + Math.max(-1, second / 127)), steps);
  else fillLevels(first, second, steps);
  for (let at = 0, indices = 0; at < 16; at++, indices >>= 3) {
    if (at % 8 === 0) indices = getLittle(bytes, from + 2 + (3 * at) / 8, 3);
    pixels[4 * at + channel] = levels[indices & 7] as number;
  }
}

const values = new Uint8Array(16);
const indices = new Uint8Array(16);

/** Gives each value the index of its nearest level, and returns the squared error. */
function fit(first: number, second: number): number {
  const steps = first > second ? 7 : 5;
  const scale = first === second ? 0 : steps / (second - first);
  fillLevels(first, second, steps);
  let error = 0;
  for (let at = 0; at < 16; at++) {
    const value = values[at] as number;
    const step = Math.max(0, Math.min(steps, ((value - first) * scale + 0.5) | 0));
    let index = step === 0 ? 0 : step === steps ? 1 : step + 1;
    if (steps === 5 && Math.min(value, 255 - value) < Math.abs(value - (levels[index] as number)))
      index = value < 128 ? 6 : 7;
    indices[at] = index;
    const miss = value - (levels[index] as number);
    error += miss * miss;
  }
  return error;
}

/** Tries the range of the values, that range drawn in at either end, and the 6 levels that leave out 0 and 255. */
export function encodeChannel(pixels: Uint8Array, channel: number, bytes: Uint8Array, to: number): void {
  let [low, high, innerLow, innerHigh] = [255, 0, 255, 0];
  for (let at = 0; at < 16; at++) {
    const value = (values[at] = pixels[4 * at + channel] as number);
    low = Math.min(low, value);
    high = Math.max(high, value);
    if (value > 0) innerLow = Math.min(innerLow, value);
    if (value < 255) innerHigh = Math.max(innerHigh, value);
  }
  let [first, second] = [Math.min(innerLow, innerHigh), innerHigh];
  let least = fit(first, second);
  // An end that is 0 or 255 stays, so that what is clear or solid remains exactly so.
  const inset = Math.max(1, (high - low) >> 5);
  for (let trial = 0; trial < 9 && least > 0; trial++) {
    const upper = high - inset * (trial % 3);
    const lower = low + inset * Math.floor(trial / 3);
    if (upper <= lower || (high === 255 && upper < 255) || (low === 0 && lower > 0)) continue;
    const error = fit(upper, lower);
    if (error >= least) continue;
    least = error;
    first = upper;
    second = lower;
  }
  fit(first, second);
  bytes[to] = first;
  bytes[to + 1] = second;
  for (let at = 15, packed = 0; at >= 0; at--) {
    packed = ((packed << 3) | (indices[at] as number)) & 0xffffff;
    if (at % 8 === 0) setLittle(bytes, to + 2 + (3 * at) / 8, 3, packed);
  }
}
