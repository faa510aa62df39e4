// PIZ ranks the words that occur, takes a Haar wavelet of the ranks, and Huffman-codes it.
import { Cursor } from "../cursor.js";
import { damaged } from "../errors.js";
import { type Block, type Plane, splitPlanes, wordsIn } from "./header.js";
import { decodeHuffman } from "./huffman.js";

/** Turns a mean and a difference back into two values. Those of over 14 bits are taken modulo 2^16. */
function unpair(words: Uint16Array, first: number, second: number, wide: boolean): void {
  const mean = words[first] as number;
  const difference = wide ? (words[second] as number) : ((words[second] as number) << 16) >> 16;
  const lower = mean - (difference >> 1);
  words[first] = lower + difference - (wide ? 0x8000 : 0);
  words[second] = lower;
}

/** Inverts the wavelet from its coarsest level down. Samples are `step` words apart. */
function unwave(words: Uint16Array, { width, height }: Block, step: number, wide: boolean): void {
  for (let half = (2 ** (31 - Math.clz32(Math.min(width, height)))) >> 1; half >= 1; half >>= 1) {
    const [right, down] = [half * step, half * width * step];
    for (let y = 0; y + half <= height; y += 2 * half) {
      const hasBelow = y + 2 * half <= height;
      for (let x = 0; x + half <= width; x += 2 * half) {
        const hasRight = x + 2 * half <= width;
        const at = (y * width + x) * step;
        if (hasBelow) unpair(words, at, at + down, wide);
        if (hasBelow && hasRight) unpair(words, at + right, at + right + down, wide);
        if (hasRight) unpair(words, at, at + right, wide);
        if (hasBelow && hasRight) unpair(words, at + down, at + down + right, wide);
      }
    }
  }
}

export function decodePiz(packed: Uint8Array, block: Block): Plane[] {
  const cursor = new Cursor(packed);
  const [firstByte, lastByte] = [cursor.unsigned(2), cursor.unsigned(2)];
  if (lastByte >= 8192) throw damaged("Its PIZ data is not valid.");
  const bitmap = cursor.bytes(Math.max(0, lastByte - firstByte + 1));
  // 0 always has the first rank.
  const ranked = new Uint16Array(65536);
  let highest = 0;
  for (let bit = firstByte === 0 ? 1 : 0; bit < 8 * bitmap.length; bit++) {
    if ((bitmap[bit >> 3] as number) & (1 << (bit & 7))) ranked[++highest] = 8 * firstByte + bit;
  }

  const all = decodeHuffman(cursor.bytes(cursor.unsigned(4)), wordsIn(block));
  const planes = splitPlanes(block, all);
  for (const { words, stride } of planes) {
    const step = stride / block.width;
    for (let word = 0; word < step; word++) unwave(words.subarray(word), block, step, highest >= 1 << 14);
  }
  for (let at = 0; at < all.length; at++) all[at] = ranked[all[at] as number] as number;
  return planes;
}
