import { BC7_MODES, openBlock, PARTITIONS, readWeights, take, WHOLE, weights } from "./bptc.js";

/** Six RGBA ends, two for each subset. */
const ends = new Uint8Array(24);

function readEnds(count: number, colorBits: number, alphaBits: number, parities: number): void {
  for (let channel = 0; channel < 4; channel++) {
    for (let end = 0; end < count; end++) ends[4 * end + channel] = take(channel < 3 ? colorBits : alphaBits);
  }
  // A parity bit is the lowest of every channel of one end, or of both ends of a subset.
  const extra = parities > 0 ? 1 : 0;
  for (let end = 0, parity = 0; end < count; end++) {
    if (parities === count || end % 2 === 0) parity = take(extra);
    for (let channel = 0; channel < 4; channel++) {
      const bits = (channel < 3 ? colorBits : alphaBits) + extra;
      const value = (((ends[4 * end + channel] as number) << extra) | parity) << (8 - bits);
      ends[4 * end + channel] = bits === extra ? 255 : value | (value >> bits);
    }
  }
}

/** Fills 16 RGBA pixels. */
export function decodeBc7(bytes: Uint8Array, from: number, pixels: Uint8Array): void {
  const first = bytes[from] as number;
  const number = 31 - Math.clz32(first & -first);
  const mode = BC7_MODES[number];
  if (!mode) return void pixels.fill(0);
  const [subsets, partitionBits, rotationBits, swapBits, colorBits, alphaBits, parities, indexBits, secondBits] = mode;
  openBlock(bytes, from, number + 1);
  const partition = PARTITIONS[subsets - 1]?.[take(partitionBits)] ?? WHOLE;
  const rotation = take(rotationBits);
  const colorWeights = 16 * take(swapBits);
  const alphaWeights = secondBits > 0 ? 16 - colorWeights : 0;
  readEnds(2 * subsets, colorBits, alphaBits, parities);
  readWeights(0, indexBits, partition.anchors);
  if (secondBits > 0) readWeights(16, secondBits, 1);

  for (let at = 0; at < 16; at++) {
    const subset = (partition.subsets >>> (at * (subsets - 1))) & (subsets === 3 ? 3 : 1);
    for (let channel = 0; channel < 4; channel++) {
      const weight = weights[at + (channel < 3 ? colorWeights : alphaWeights)] as number;
      const end = 8 * subset + channel;
      // Rotation exchanges alpha with one of the colours.
      const target = channel === rotation - 1 ? 3 : channel === 3 && rotation > 0 ? rotation - 1 : channel;
      pixels[4 * at + target] = ((ends[end] as number) * (64 - weight) + (ends[end + 4] as number) * weight + 32) >> 6;
    }
  }
}
