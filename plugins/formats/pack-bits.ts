import { tooLong, tooShort } from "./errors.js";

/** Expands Apple's PackBits, as TIFF and PSD use it, until `target` is full. Returns the bytes that it wrote. */
export function unpackBits(packed: Uint8Array, target: Uint8Array): number {
  let to = 0;
  for (let from = 0; from < packed.length && to < target.length; ) {
    const code = packed[from++] as number;
    if (code === 128) continue;
    const end = to + (code < 128 ? code + 1 : 257 - code);
    if (end > target.length) throw tooLong();
    if (from + (code < 128 ? code + 1 : 1) > packed.length) throw tooShort();
    if (code < 128) while (to < end) target[to++] = packed[from++] as number;
    else target.fill(packed[from++] as number, to, end);
    to = end;
  }
  return to;
}
