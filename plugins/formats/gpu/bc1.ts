// The colours of 4x4 pixels: two RGB565 ends, and a 2-bit index for each pixel. With the first end higher there are
// 4 colours from end to end. Otherwise BC1, but not BC2 or BC3, has 3 and a transparent black.
import { getLittle } from "../bytes.js";

/** The four colours of the block in hand, as RGBA. */
export const palette = new Uint8Array(16);

/** Widens 5 or 6 bits to 8. */
export const widen = (value: number, bits: number) => (value << (8 - bits)) | (value >> (2 * bits - 8));

export function fillPalette(first: number, second: number, cutOut: boolean): void {
  for (let color = 0; color < 3; color++) {
    const bits = color === 1 ? 6 : 5;
    const shift = color === 0 ? 11 : color === 1 ? 5 : 0;
    const start = (palette[color] = widen((first >> shift) & ((1 << bits) - 1), bits));
    const end = (palette[4 + color] = widen((second >> shift) & ((1 << bits) - 1), bits));
    palette[8 + color] = cutOut ? (start + end + 1) >> 1 : (2 * start + end + 1) / 3;
    palette[12 + color] = cutOut ? 0 : (start + 2 * end + 1) / 3;
  }
  palette[3] = palette[7] = palette[11] = 255;
  palette[15] = cutOut ? 0 : 255;
}

/** Whether a BC1 block has a transparent pixel. */
export function isCutOut(bytes: Uint8Array, from: number): boolean {
  const indices = getLittle(bytes, from + 4, 4);
  return getLittle(bytes, from, 2) <= getLittle(bytes, from + 2, 2) && (indices & (indices >> 1) & 0x55555555) !== 0;
}

/** Fills 16 RGBA pixels. */
export function decodeColors(bytes: Uint8Array, from: number, isBc1: boolean, pixels: Uint8Array): void {
  const first = getLittle(bytes, from, 2);
  const second = getLittle(bytes, from + 2, 2);
  const indices = getLittle(bytes, from + 4, 4);
  fillPalette(first, second, isBc1 && first <= second);
  for (let at = 0; at < 64; at++) pixels[at] = palette[4 * ((indices >> (2 * (at >> 2))) & 3) + (at & 3)] as number;
}
