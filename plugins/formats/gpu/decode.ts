// No kept JavaScript library decodes BC4 to BC7.
import type { DecodeContext, Raster } from "texmill/sdk";
import { fullScale } from "../alpha.js";
import { unpackRow } from "../bit-fields.js";
import { bytesOf } from "../bytes.js";
import { halfTable } from "../half.js";
import { decodeColors, isCutOut } from "./bc1.js";
import { decodeChannel } from "./bc4.js";
import { decodeBc6h } from "./bc6h.js";
import { decodeBc7 } from "./bc7.js";
import { type Encoding, rowsOf } from "./encoding.js";

type Of<Type> = Extract<Encoding, { type: Type }>;

const [pixels, floats] = [new Uint8Array(64), new Float32Array(64)];

/** Gives the 16 RGBA pixels of the block at `from`. */
function decodeBlock(bytes: Uint8Array, from: number, { version, signed }: Of<"blocks">): ArrayLike<number> {
  if (version === 6) decodeBc6h(bytes, from, signed, floats);
  else if (version === 7) decodeBc7(bytes, from, pixels);
  else if (version <= 3) decodeColors(bytes, version === 1 ? from : from + 8, version === 1, pixels);
  else decodeChannel(bytes, from, signed, pixels, 0);
  if (version === 3) decodeChannel(bytes, from, false, pixels, 3);
  if (version === 5) decodeChannel(bytes, from + 8, signed, pixels, 1);
  for (let at = 0; at < 16; at++) {
    if (version === 2) pixels[4 * at + 3] = 17 * (((bytes[from + (at >> 1)] as number) >> (4 * (at & 1))) & 15);
    if (version === 5) pixels[4 * at + 2] = 0;
  }
  return version === 6 ? floats : pixels;
}

function channelsOf(encoding: Encoding, bytes: Uint8Array): number {
  if (encoding.type === "masks") return encoding.masks.length;
  // Two samples are red and green.
  if (encoding.type === "samples") return encoding.channels === 2 ? 3 : encoding.channels;
  if (encoding.version !== 1) return encoding.version === 4 ? 1 : [5, 6].includes(encoding.version) ? 3 : 4;
  for (let from = 0; from < bytes.length; from += 8) if (isCutOut(bytes, from)) return 4;
  return 3;
}

function readBlocks(
  row: Uint8Array,
  encoding: Of<"blocks">,
  { width, height, channels, data }: Raster,
  top: number,
): void {
  for (let left = 0, from = 0; left < width; left += 4, from += encoding.bytes) {
    const block = decodeBlock(row, from, encoding);
    for (let at = 0; at < 16; at++) {
      const x = left + (at & 3);
      const y = top + (at >> 2);
      if (x >= width || y >= height) continue;
      for (let channel = 0; channel < channels; channel++) {
        data[(y * width + x) * channels + channel] = block[4 * at + channel] as number;
      }
    }
  }
}

/** Signed values are stored as normals are, with -1 at 0. */
function readSamples(
  row: Uint8Array,
  { bytes, channels: count, number }: Of<"samples">,
  raster: Raster,
  y: number,
): void {
  const { width, channels, data } = raster;
  const [size, isSigned, half] = [bytes / count, number === "signed", fullScale(data) / 2];
  const halves = number === "float" && size === 2 ? halfTable() : undefined;
  const Type =
    size === 4 ? Float32Array : size === 2 ? (isSigned ? Int16Array : Uint16Array) : isSigned ? Int8Array : Uint8Array;
  const stored = new Type(width * count);
  bytesOf(stored).set(row);
  for (let from = 0, to = y * width * channels; from < stored.length; to += channels) {
    for (let channel = 0; channel < count; channel++, from++) {
      const value = stored[from] as number;
      data[to + channel] = halves
        ? (halves[value] as number)
        : isSigned
          ? half * (1 + Math.max(-1, value / (half - 0.5))) + 0.5
          : value;
    }
  }
}

/** Decodes one image of the header's size. `bytes` are exactly its own. */
export async function decodePixels(
  bytes: Uint8Array,
  encoding: Encoding,
  { header, createRaster, pause }: DecodeContext,
) {
  const { rows, rowBytes } = rowsOf(encoding, header.width, header.height);
  const raster = createRaster(channelsOf(encoding, bytes));
  for (let y = 0; y < rows; y++) {
    await pause();
    const row = bytes.subarray(y * rowBytes, (y + 1) * rowBytes);
    if (encoding.type === "blocks") readBlocks(row, encoding, raster, 4 * y);
    else if (encoding.type === "masks") unpackRow(row, encoding.bytes, encoding.masks, raster, y);
    else readSamples(row, encoding, raster, y);
  }
  return raster;
}

/** A raster whose channels are those that `order` names, each one of r, g, b, a, 0 and 1. */
export function swizzle(source: Raster, order: string, { createRaster }: DecodeContext): Raster {
  const names = source.channels < 3 ? "ra".slice(0, source.channels) : "rgba".slice(0, source.channels);
  if (order === names) return source;
  const target = createRaster(order.length);
  for (const [channel, name] of [...order].entries()) {
    const [first, absent] = [names.indexOf(name), "a1".includes(name) ? fullScale(target.data) : 0];
    for (let to = channel, from = first; to < target.data.length; to += order.length, from += source.channels)
      target.data[to] = first < 0 ? absent : (source.data[from] as number);
  }
  return target;
}

/** Fills blue with the Z that makes a unit vector of red and green. */
export function rebuildZ({ channels, data }: Raster): void {
  const [half, rounding] = [fullScale(data) / 2, data instanceof Float32Array ? 0 : 0.5];
  for (let at = 0; at < data.length; at += channels) {
    const x = (data[at] as number) / half - 1;
    const y = (data[at + 1] as number) / half - 1;
    data[at + 2] = half + rounding + half * Math.sqrt(Math.max(0, 1 - x * x - y * y));
  }
}
