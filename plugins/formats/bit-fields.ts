import type { Raster } from "texmill/sdk";
import { fullScale } from "./alpha.js";
import { damaged } from "./errors.js";

const shiftOf = (mask: number) => (mask === 0 ? 0 : 31 - Math.clz32(mask & -mask));

/** The depth that holds the widest of some bit fields. Throws unless each mask is one run of bits. */
export function depthOfMasks(masks: readonly number[]): 8 | 16 {
  const tops = masks.map((mask) => mask >>> shiftOf(mask));
  if (tops.some((top) => top & (top + 1)) || !tops.some(Boolean)) throw damaged("Its channel masks make no sense.");
  return Math.max(...tops) > 255 ? 16 : 8;
}

/** Fills row `y` from little-endian pixels of `pixelBytes`, which hold a bit field for each channel. */
export function unpackRow(row: Uint8Array, pixelBytes: number, masks: readonly number[], raster: Raster, y: number) {
  const { width, channels, data } = raster;
  for (let channel = 0; channel < channels; channel++) {
    const mask = masks[channel] ?? 0;
    const shift = shiftOf(mask);
    const scale = mask === 0 ? 0 : fullScale(data) / (mask >>> shift);
    const end = (y + 1) * width * channels;
    let to = y * width * channels + channel;
    if (scale === 1 && mask >>> shift === 255 && shift % 8 === 0 && shift < 8 * pixelBytes) {
      for (let from = shift / 8; to < end; to += channels, from += pixelBytes) data[to] = row[from] as number;
    }
    for (let from = 0; to < end; to += channels) {
      let pixel = 0;
      for (let byte = 0; byte < pixelBytes; byte++) pixel |= (row[from++] as number) << (8 * byte);
      data[to] = ((pixel & mask) >>> shift) * scale + 0.5;
    }
  }
}

/** Whether any pixel of a row has a bit of `mask` set. */
export function hasBits(row: Uint8Array, pixelBytes: number, mask: number): boolean {
  for (let byte = 0; byte < pixelBytes; byte++) {
    const part = (mask >>> (8 * byte)) & 255;
    for (let at = byte; part !== 0 && at < row.length; at += pixelBytes) if ((row[at] as number) & part) return true;
  }
  return false;
}

/** The rows of an 8-bit raster with blue first, each padded to `rowBytes`. */
export function toBgr({ width, height, channels, data }: Raster, rowBytes: number, upward: boolean): Uint8Array {
  const bytes = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) {
    const start = (upward ? height - 1 - y : y) * rowBytes;
    bytes.set(data.subarray(y * width * channels, (y + 1) * width * channels), start);
    for (let at = start; channels > 2 && at < start + width * channels; at += channels) {
      const red = bytes[at] as number;
      bytes[at] = bytes[at + 2] as number;
      bytes[at + 2] = red;
    }
  }
  return bytes;
}

/** The pixels of an 8-bit raster as most encoders take them. */
export function toRgba({ width, height, channels, data }: Raster): Uint8Array {
  const rgba = new Uint8Array(4 * width * height);
  const step = channels > 2 ? 1 : 0;
  for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
    for (let color = 0; color < 3; color++) rgba[to + color] = data[from + step * color] as number;
    rgba[to + 3] = channels % 2 === 0 ? (data[from + channels - 1] as number) : 255;
  }
  return rgba;
}
