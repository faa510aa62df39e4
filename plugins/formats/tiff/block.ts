import { halfTable } from "../half.js";
import { swapBytes } from "../swap-bytes.js";
import type { Decompress } from "./decompress.js";
import { FLOAT, type Layout, SIGNED } from "./layout.js";
import { restoreFloats, restoreIntegers, restoreLongs } from "./predictors.js";

export type Values =
  Uint8Array | Uint16Array | Uint32Array | Int8Array | Int16Array | Int32Array | Float32Array | Float64Array;

function reverseBits(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at++) {
    const nibbles = ((bytes[at] as number) << 4) | ((bytes[at] as number) >> 4);
    const pairs = ((nibbles & 0x33) << 2) | ((nibbles & 0xcc) >> 2);
    bytes[at] = ((pairs & 0x55) << 1) | ((pairs & 0xaa) >> 1);
  }
}

/** Samples of any width. Each row starts on a byte, and only those of 24 bits have a byte order. */
function unpack(bytes: Uint8Array, row: number, rows: number, depth: number, littleEndian: boolean): Uint32Array {
  const values = new Uint32Array(row * rows);
  if (depth === 24 && littleEndian) {
    for (let at = 0, to = 0; to < values.length; at += 3) {
      values[to++] = (bytes[at] as number) | ((bytes[at + 1] as number) << 8) | ((bytes[at + 2] as number) << 16);
    }
    return values;
  }
  for (let from = 0, to = 0; to < values.length; ) {
    for (let end = to + row, byte = 0, left = 0; to < end; to++) {
      let value = 0;
      for (let missing = depth; missing > 0; ) {
        if (left === 0) {
          byte = bytes[from++] as number;
          left = 8;
        }
        const taken = Math.min(left, missing);
        left -= taken;
        missing -= taken;
        value = (value << taken) | ((byte >> left) & ((1 << taken) - 1));
      }
      values[to] = value;
    }
  }
  return values;
}

/** Photoshop's 24-bit float has 7 bits of exponent and 16 of fraction. */
function fromFloat24(bits: number): number {
  const exponent = (bits >> 16) & 127;
  const fraction = (bits & 65535) / 65536;
  const finite = exponent === 0 ? fraction * 2 ** -62 : (1 + fraction) * 2 ** (exponent - 63);
  return (bits >> 23 ? -1 : 1) * (exponent < 127 ? finite : fraction === 0 ? Number.POSITIVE_INFINITY : Number.NaN);
}

function interpret(words: Uint8Array | Uint16Array | Uint32Array, { format, depth }: Layout): Values {
  const { buffer, byteOffset, length } = words;
  if (format === FLOAT && depth === 32) return new Float32Array(buffer, byteOffset, length);
  if (format !== FLOAT && format !== SIGNED) return words;
  const values = format === FLOAT ? new Float32Array(length) : new Int32Array(length);
  if (format === SIGNED) {
    for (let at = 0; at < length; at++) values[at] = ((words[at] as number) << (32 - depth)) >> (32 - depth);
  } else if (depth === 24) {
    for (let at = 0; at < length; at++) values[at] = fromFloat24(words[at] as number);
  } else {
    for (let at = 0, table = halfTable(); at < length; at++) values[at] = table[words[at] as number] as number;
  }
  return values;
}

/** The stored values in the first `rows` of a strip or tile. `stored` is overwritten. */
export function decodeBlock(stored: Uint8Array, rows: number, layout: Layout, decompress: Decompress): Values {
  const { block, depth, predictor, tags } = layout;
  const step = layout.samples / layout.planes;
  const row = block.width * step;
  const rowBytes = Math.ceil((row * depth) / 8);
  if (tags.FillOrder[0] === 2) reverseBits(stored);
  const bytes = decompress(stored, rows * rowBytes, block.height * rowBytes).subarray(0, rows * rowBytes);
  const span = [bytes.buffer as ArrayBuffer, bytes.byteOffset, row * rows] as const;

  if (predictor === 3) restoreFloats(bytes, row, step, depth / 8);
  else if (!tags.littleEndian) swapBytes(bytes, depth / 8);
  if (depth === 64) {
    if (predictor === 2) restoreLongs(new BigUint64Array(...span), row, step);
    return new Float64Array(...span);
  }
  const Words = { 8: Uint8Array, 16: Uint16Array, 32: Uint32Array }[depth];
  const words = Words ? new Words(...span) : unpack(bytes, row, rows, depth, tags.littleEndian || predictor === 3);
  if (predictor === 2) restoreIntegers(words, row, step);
  return interpret(words, layout);
}
