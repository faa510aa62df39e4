import { inflate } from "../inflate.js";
import { type Block, type Plane, splitPlanes } from "./header.js";

/** The bytes that are kept of an unsigned, a half and a float sample. */
const KEPT_BYTES = [4, 2, 3];

/** Each row of each channel holds the differences of its samples, as planes of bytes with the highest first. */
export function decodePxr24(packed: Uint8Array, block: Block): Plane[] {
  const { width, height, channels } = block;
  const kept = channels.map(({ type }) => KEPT_BYTES[type] as number);
  const bytes = inflate(
    packed,
    kept.reduce((sum, count) => sum + count * width * height, 0),
  );
  const planes = splitPlanes(block);
  for (let y = 0, from = 0; y < height; y++) {
    for (const [channel, { words, stride }] of planes.entries()) {
      const count = kept[channel] as number;
      for (let x = 0, to = y * stride, sample = 0; x < width; x++) {
        let difference = 0;
        for (let byte = 0; byte < count; byte++)
          difference = (difference << 8) | (bytes[from + byte * width + x] as number);
        sample = (sample + (count === 3 ? difference << 8 : difference)) | 0;
        words[to++] = sample;
        if (count > 2) words[to++] = sample >>> 16;
      }
      from += count * width;
    }
  }
  return planes;
}
