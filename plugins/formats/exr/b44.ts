import { bytesOf } from "../bytes.js";
import { tooShort } from "../errors.js";
import { halfTable, toHalf } from "../half.js";
import { type Block, HALF, type Plane, splitPlanes, wordsIn } from "./header.js";

/** A shift of this much or more marks a square of one value, in 3 bytes rather than 14. */
const FLAT = 13;

/** Reads 4x4 halves: the first, a shift, then 15 steps of 6 bits, down the first column and along the rows. */
function readSquare(packed: Uint8Array, from: number, square: Uint16Array): number {
  const shift = (packed[from + 2] ?? 0) >> 2;
  const end = from + (shift >= FLAT ? 3 : 14);
  if (end > packed.length) throw tooShort();
  square.fill(((packed[from] as number) << 8) | (packed[from + 1] as number));
  for (let step = 1, bit = 22; step < 16 && shift < FLAT; step++, bit += 6) {
    const pair = ((packed[from + (bit >> 3)] as number) << 8) | (packed[from + (bit >> 3) + 1] ?? 0);
    const at = 4 * (step & 3) + (step >> 2);
    square[at] = (square[step < 4 ? at - 4 : at - 1] as number) + ((((pair >> (10 - (bit & 7))) & 63) - 32) << shift);
  }
  // The halves were mapped to integers that rise with their value.
  for (let at = 0; at < 16; at++)
    square[at] = (square[at] as number) ^ ((square[at] as number) & 0x8000 ? 0x8000 : 0xffff);
  return end;
}

function fromPerceptual(half: number): number {
  const value = halfTable()[half] as number;
  return Number.isFinite(value) && value >= 0 ? toHalf(8 * Math.log(value)) : 0;
}

/** B44 and B44A. Channels that are not half are stored as they are. */
export function decodeB44(packed: Uint8Array, block: Block): Plane[] {
  const { width, height, channels } = block;
  if (3 * wordsIn(block) > 16 * packed.length) throw tooShort();
  const planes = splitPlanes(block);
  const square = new Uint16Array(16);
  let from = 0;
  for (const [index, { words }] of planes.entries()) {
    if (channels[index]?.type !== HALF) {
      bytesOf(words).set(packed.subarray(from, (from += words.byteLength)));
      continue;
    }
    for (let top = 0; top < height; top += 4) {
      for (let left = 0; left < width; left += 4) {
        from = readSquare(packed, from, square);
        for (let at = 0; at < 16; at++) {
          const x = left + (at & 3);
          const y = top + (at >> 2);
          if (x < width && y < height) words[y * width + x] = square[at] as number;
        }
      }
    }
    if (channels[index].perceptual) words.set(words.map(fromPerceptual));
  }
  if (from > packed.length) throw tooShort();
  return planes;
}
