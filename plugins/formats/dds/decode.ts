// No kept JavaScript library decodes BC4, BC5 and BC7.
import type { DecodeContext, Raster } from "texmill/sdk";
import { unassociate } from "../alpha.js";
import { unpackRow } from "../bit-fields.js";
import { bytesOf, readExactly } from "../bytes.js";
import { halfTable } from "../half.js";
import { decodeColors, isCutOut } from "./bc1.js";
import { decodeChannel } from "./bc4.js";
import { decodeBc7 } from "./bc7.js";
import { type Encoding, readHeader } from "./header.js";

type Blocks = Extract<Encoding, { type: "blocks" }>;

/** Fills 16 RGBA pixels from the block at `from`. */
function decodeBlock(bytes: Uint8Array, from: number, { version, signed }: Blocks, pixels: Uint8Array): void {
  if (version === 7) decodeBc7(bytes, from, pixels);
  else if (version <= 3) decodeColors(bytes, version === 1 ? from : from + 8, version === 1, pixels);
  else decodeChannel(bytes, from, signed, pixels, 0);
  if (version === 3) decodeChannel(bytes, from, false, pixels, 3);
  for (let at = 0; version === 2 && at < 16; at++) {
    pixels[4 * at + 3] = 17 * (((bytes[from + (at >> 1)] as number) >> (4 * (at & 1))) & 15);
  }
  if (version !== 5) return;
  decodeChannel(bytes, from + 8, signed, pixels, 1);
  for (let at = 0; at < 64; at += 4) {
    const x = (pixels[at] as number) / 127.5 - 1;
    const y = (pixels[at + 1] as number) / 127.5 - 1;
    pixels[at + 2] = 128 + 127.5 * Math.sqrt(Math.max(0, 1 - x * x - y * y));
  }
}

function channelsOf(encoding: Encoding, bytes: Uint8Array): number {
  if (encoding.type === "masks") return encoding.masks.length;
  // Two samples are red and green.
  if (encoding.type === "samples") return encoding.channels === 2 ? 3 : encoding.channels;
  if (encoding.version !== 1) return encoding.version === 4 ? 1 : encoding.version === 5 ? 3 : 4;
  for (let from = 0; from < bytes.length; from += 8) if (isCutOut(bytes, from)) return 4;
  return 3;
}

function readBlocks(row: Uint8Array, encoding: Blocks, { width, height, channels, data }: Raster, top: number): void {
  const pixels = new Uint8Array(64);
  for (let left = 0, from = 0; left < width; left += 4, from += encoding.bytes) {
    decodeBlock(row, from, encoding, pixels);
    for (let at = 0; at < 16; at++) {
      const x = left + (at & 3);
      const y = top + (at >> 2);
      if (x >= width || y >= height) continue;
      for (let channel = 0; channel < channels; channel++) {
        data[(y * width + x) * channels + channel] = pixels[4 * at + channel] as number;
      }
    }
  }
}

function readSamples(row: Uint8Array, count: number, size: number, { width, channels, data }: Raster, y: number): void {
  const halves = data instanceof Float32Array && size === 2 ? halfTable() : undefined;
  const stored = new (size === 2 ? Uint16Array : Float32Array)(width * count);
  bytesOf(stored).set(row);
  for (let from = 0, to = y * width * channels; from < stored.length; to += channels) {
    for (let channel = 0; channel < count; channel++, from++) {
      data[to + channel] = (halves ? halves[stored[from] as number] : stored[from]) as number;
    }
  }
}

export async function decodeDds({ file, createRaster, warn, pause }: DecodeContext): Promise<Raster> {
  const { height, encoding, start, rowBytes, several, associated, kind } = await readHeader(file);
  if (several) warn("It is a cube, a volume or an array, of which the first image was read.");
  const rows = encoding.type === "blocks" ? Math.ceil(height / 4) : height;
  const bytes = await readExactly(file, start, rows * rowBytes);
  const raster = createRaster(channelsOf(encoding, bytes));
  for (let y = 0; y < rows; y++) {
    await pause();
    const row = bytes.subarray(y * rowBytes, (y + 1) * rowBytes);
    if (encoding.type === "blocks") readBlocks(row, encoding, raster, 4 * y);
    else if (encoding.type === "masks") unpackRow(row, encoding.bytes, encoding.masks, raster, y);
    else readSamples(row, encoding.channels, encoding.bytes / encoding.channels, raster, y);
  }
  // Only a normal map has a Z to rebuild.
  const lacksBlue = encoding.type === "blocks" && encoding.version === 5 && kind !== "normal";
  for (let at = 2; lacksBlue && at < raster.data.length; at += 3) raster.data[at] = 0;
  if (associated && raster.channels === 4) unassociate(raster);
  return raster;
}
