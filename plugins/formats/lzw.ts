import { damaged, tooLong } from "./errors.js";

const CODES = 4096;

/**
 * Expands LZW (TIFF 6.0, section 13) of symbols with `depth` bits until `target` is full, and returns the bytes that it
 * wrote. The `old` form, which is GIF's, packs the low bit first and widens its codes one entry later.
 * Each entry of the table is a stretch of the output so far, so it needs only a start and a length.
 */
export function expandLzw(codes: Uint8Array, target: Uint8Array, depth: number, old: boolean): number {
  const clear = 1 << depth;
  const [starts, lengths] = [new Uint32Array(CODES), new Uint16Array(CODES)];
  let from = 0;
  let to = 0;
  let held = 0;
  let heldBits = 0;
  let width = depth + 1;
  let free = clear + 2;
  let previous = 0;
  while (to < target.length) {
    for (; heldBits < width; heldBits += 8) {
      if (from === codes.length) return to;
      held = old ? held | ((codes[from++] as number) << heldBits) : (held << 8) | (codes[from++] as number);
    }
    heldBits -= width;
    const code = (old ? held : held >> heldBits) & ((1 << width) - 1);
    if (old) held >>= width;
    if (code === clear + 1) break;
    if (code === clear) {
      width = depth + 1;
      free = clear + 2;
      previous = 0;
      continue;
    }
    if (previous > 0 && free < CODES) {
      starts[free] = to - previous;
      lengths[free++] = previous + 1;
      if (free + (old ? 0 : 1) === 1 << width && width < 12) width++;
    }
    if (code >= free) throw damaged("Its LZW data has a code that is not defined.");
    previous = code < clear ? 1 : (lengths[code] as number);
    if (to + previous > target.length) throw tooLong();
    if (code < clear) target[to++] = code;
    else for (let at = starts[code] as number, end = to + previous; to < end; ) target[to++] = target[at++] as number;
  }
  return to;
}

/** Writers before TIFF 6.0 used the old form, which shows in the clear code that starts a strip. */
export const expandTiffLzw = (codes: Uint8Array, target: Uint8Array) =>
  expandLzw(codes, target, 8, codes[0] === 0 && ((codes[1] ?? 0) & 1) === 1);
