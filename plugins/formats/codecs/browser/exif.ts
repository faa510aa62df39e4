import { hasText, viewOf } from "../../bytes.js";

export const EXIF_MARK = "Exif\0\0";
const ORIENTATION = 274;
const ENTRY_BYTES = 12;

/** The orientation in the first directory of some EXIF data. Where that is missing or damaged, the pixels still count. */
export function orientationOf(exif: Uint8Array | undefined): number {
  const tiff = exif?.subarray(hasText(exif, EXIF_MARK) ? EXIF_MARK.length : 0);
  if (!tiff || tiff.length < 8) return 1;
  const [fields, little] = [viewOf(tiff), hasText(tiff, "II")];
  const directory = fields.getUint32(4, little);
  if (directory + 2 > tiff.length) return 1;
  const end = Math.min(tiff.length, directory + 2 + ENTRY_BYTES * fields.getUint16(directory, little));
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    const value = fields.getUint16(at + 8, little);
    if (fields.getUint16(at, little) === ORIENTATION && value >= 1 && value <= 8) return value;
  }
  return 1;
}
