// The Huffman code of PIZ and DWA. Its symbols are 16-bit words, and the last symbol repeats the word before it.

import { viewOf } from "../bytes.js";
import { Cursor } from "../cursor.js";
import { damaged, tooLong, tooShort } from "../errors.js";

const LONGEST_CODE = 58;
/** Codes up to this length are found in one step. */
const QUICK_BITS = 14;

const badCode = () => damaged("Its Huffman code is not valid.");

/** Up to 17 bits from a position in bits, highest first. Past the end they are 0. */
function peek(bytes: Uint8Array, position: number, count: number): number {
  const at = Math.floor(position / 8);
  const window = ((bytes[at] ?? 0) << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
  return (window >> (24 - count - (position & 7))) & ((1 << count) - 1);
}

/** Each length takes 6 bits, and those above the longest stand for runs of unused symbols. */
function readLengths(bytes: Uint8Array, first: number, last: number) {
  const lengths = new Uint8Array(last + 1);
  let position = 0;
  for (let symbol = first; symbol <= last; ) {
    const length = peek(bytes, position, 6);
    if (length <= LONGEST_CODE) lengths[symbol++] = length;
    else symbol += length < 63 ? length - 57 : 6 + peek(bytes, position + 6, 8);
    position += length < 63 ? 6 : 14;
  }
  return { lengths, tableBytes: Math.ceil(position / 8) };
}

/** The code is canonical, with the longest codes lowest, and those of one length in the order of their symbols. */
function buildTables(lengths: Uint8Array) {
  const [counts, lowest, starts] = [new Int32Array(64), new Int32Array(64), new Int32Array(64)];
  for (let symbol = 0; symbol < lengths.length; symbol++) (counts[lengths[symbol] as number] as number)++;
  for (let length = LONGEST_CODE, code = 0, start = 0; length > 0; length--) {
    lowest[length] = code;
    starts[length] = start;
    start += counts[length] as number;
    code += counts[length] as number;
    if (code > 2 ** length) throw badCode();
    code >>= 1;
  }
  const [symbols, quick, used] = [new Int32Array(lengths.length), new Int32Array(1 << QUICK_BITS), new Int32Array(64)];
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const length = lengths[symbol] as number;
    if (length === 0) continue;
    const rank = (used[length] as number)++;
    symbols[(starts[length] as number) + rank] = symbol;
    const code = (lowest[length] as number) + rank;
    const spare = QUICK_BITS - length;
    if (spare >= 0) quick.fill((symbol << 6) | length, code << spare, (code + 1) << spare);
  }
  return { counts, lowest, starts, symbols, quick };
}

/** Decodes exactly `count` words. */
export function decodeHuffman(packed: Uint8Array, count: number): Uint16Array {
  const cursor = new Cursor(packed);
  const header = viewOf(cursor.bytes(20));
  const [first, repeat, bits] = [header.getUint32(0, true), header.getUint32(4, true), header.getUint32(12, true)];
  if (first > repeat || repeat > 65536) throw badCode();
  const { lengths, tableBytes } = readLengths(packed.subarray(20), first, repeat);
  const { counts, lowest, starts, symbols, quick } = buildTables(lengths);
  cursor.bytes(tableBytes);
  const stream = cursor.bytes(Math.ceil(bits / 8));
  if (count > 32 * bits) throw tooShort();

  const words = new Uint16Array(count);
  let [position, to] = [0, 0];
  while (position < bits) {
    let code = peek(stream, position, QUICK_BITS);
    let length = (quick[code] as number) & 63;
    let symbol = (quick[code] as number) >> 6;
    if (length === 0) {
      length = QUICK_BITS;
      do code = 2 * code + peek(stream, position + length++, 1);
      while (code < (lowest[length] as number));
      const rank = code - (lowest[length] as number);
      if (rank >= (counts[length] as number)) throw badCode();
      symbol = symbols[(starts[length] as number) + rank] as number;
    }
    position += length;
    if (symbol === repeat) {
      if (to === 0) throw badCode();
      words.fill(words[to - 1] as number, to, (to += peek(stream, position, 8)));
      position += 8;
    } else {
      words[to++] = symbol;
    }
    if (to > count) throw tooLong();
  }
  if (to < count || position > bits) throw tooShort();
  return words;
}
