// ZIP and RLE compression both work on differences of bytes, with the even bytes before the odd.
import { tooLong, tooShort } from "../errors.js";
import { inflate } from "../inflate.js";

export function scramble(bytes: Uint8Array): Uint8Array {
  const deltas = new Uint8Array(bytes.length);
  for (let parity = 0, to = 0, last = 128; parity < 2; parity++) {
    for (let from = parity; from < bytes.length; from += 2) {
      deltas[to++] = (bytes[from] as number) - last + 128;
      last = bytes[from] as number;
    }
  }
  return deltas;
}

export function unscramble(deltas: Uint8Array): Uint16Array {
  const bytes = new Uint8Array(deltas.length);
  for (let parity = 0, from = 0, last = 128; parity < 2; parity++) {
    for (let to = parity; to < bytes.length; to += 2)
      bytes[to] = last = (last + (deltas[from++] as number) - 128) & 255;
  }
  return new Uint16Array(bytes.buffer);
}

export const unzip = (packed: Uint8Array, words: number) => unscramble(inflate(packed, 2 * words));

/** A negative count leads that many bytes; any other leads one byte, which stands count + 1 times. */
export function expandRuns(packed: Uint8Array, length: number): Uint8Array {
  if (length > 64 * packed.length) throw tooShort();
  const bytes = new Uint8Array(length);
  let [from, to] = [0, 0];
  while (from < packed.length) {
    const code = packed[from++] as number;
    const end = to + (code < 128 ? code + 1 : 256 - code);
    if (end > length) throw tooLong();
    if (code < 128) bytes.fill(packed[from++] as number, to, end);
    else while (to < end) bytes[to++] = packed[from++] as number;
    to = end;
  }
  if (to < length || from > packed.length) throw tooShort();
  return bytes;
}
