import { tooLong } from "../bytes.js";
import { damaged } from "../errors.js";

const [CLEAR, END, FIRST_FREE, CODES] = [256, 257, 258, 4096];

/**
 * Expands LZW (TIFF 6.0, section 13) until `target` is full, and returns the bytes that it wrote.
 * Each entry of the table is a stretch of the output so far, so it needs only a start and a length.
 */
export function expandLzw(codes: Uint8Array, target: Uint8Array): number {
  // Writers before TIFF 6.0 packed the low bit first, and widened their codes one entry later.
  const old = codes[0] === 0 && ((codes[1] ?? 0) & 1) === 1;
  const [starts, lengths] = [new Uint32Array(CODES), new Uint16Array(CODES)];
  let from = 0;
  let to = 0;
  let held = 0;
  let heldBits = 0;
  let width = 9;
  let free = FIRST_FREE;
  let previous = 0;
  while (to < target.length) {
    for (; heldBits < width; heldBits += 8) {
      if (from === codes.length) return to;
      held = old ? held | ((codes[from++] as number) << heldBits) : (held << 8) | (codes[from++] as number);
    }
    heldBits -= width;
    const code = (old ? held : held >> heldBits) & ((1 << width) - 1);
    if (old) held >>= width;
    if (code === END) break;
    if (code === CLEAR) {
      width = 9;
      free = FIRST_FREE;
      previous = 0;
      continue;
    }
    if (previous > 0 && free < CODES) {
      starts[free] = to - previous;
      lengths[free++] = previous + 1;
      if (free + (old ? 0 : 1) === 1 << width && width < 12) width++;
    }
    if (code >= free) throw damaged("Its LZW data has a code that is not defined.");
    previous = code < CLEAR ? 1 : (lengths[code] as number);
    if (to + previous > target.length) throw tooLong();
    if (code < CLEAR) target[to++] = code;
    else for (let at = starts[code] as number, end = to + previous; to < end; ) target[to++] = target[at++] as number;
  }
  return to;
}
