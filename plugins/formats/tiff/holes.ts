// How a written TIFF tells GIS tools of its clear pixels. They take alpha for no data only in integer files.
import type { Bits, Raster, Samples } from "texmill/sdk";

export function checkMarker(marker: number, bits: Bits): void {
  if (bits === 32 || (Number.isInteger(marker) && marker >= 0 && marker < 2 ** bits)) return;
  throw new Error(
    `A file of ${bits} bits cannot hold noData=${marker}. Give a whole number from 0 to ${2 ** bits - 1}, or save 32 bits.`,
  );
}

/** The samples without alpha, and with `marker` in the clear pixels. `isTaken` if a visible pixel holds it too. */
export function markHoles({ width, height, channels, data }: Raster, marker: number) {
  const colors = channels > 2 ? 3 : 1;
  const marked = data.slice(0, width * height * colors) as Samples;
  const stored = Math.fround(marker);
  let isTaken = false;
  for (let from = 0, to = 0; to < marked.length; from += channels) {
    const isClear = channels > colors && data[from + colors] === 0;
    let matches = !isClear;
    for (let color = 0; color < colors; color++) {
      matches &&= data[from + color] === stored;
      marked[to++] = isClear ? stored : (data[from + color] as number);
    }
    isTaken ||= matches;
  }
  return { data: marked, channels: colors, isTaken };
}

export const maskBytes = (width: number, height: number) => Math.ceil(width / 8) * height;

/** TIFF's transparency mask: a bit for each pixel, set where it is not clear. */
export function maskOf({ width, height, channels, data }: Raster): Uint8Array {
  const mask = new Uint8Array(maskBytes(width, height));
  for (let y = 0, alpha = channels - 1; y < height; y++) {
    for (let x = 0, row = maskBytes(width, y); x < width; x++, alpha += channels) {
      if (data[alpha] !== 0) mask[row + (x >> 3)] = (mask[row + (x >> 3)] as number) | (128 >> (x & 7));
    }
  }
  return mask;
}
