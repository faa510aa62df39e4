import { PNG } from "pngjs";
import type { DecodeContext, Raster } from "texmill/sdk";
import { damaged } from "../errors.js";
import { findChunk, PALETTE, type PngHeader, readPixelData, SIGNATURE, writeChunk } from "./chunks.js";
import { inflatePixels } from "./inflate.js";

/** Adam7: the first column and row of each pass, and the steps between its pixels. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

function filteredBytes({ width, height, depth, samples, interlaced }: PngHeader): number {
  return (interlaced ? PASSES : ([[0, 0, 1, 1]] as const)).reduce((sum, [left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    return columns > 0 && rows > 0 ? sum + rows * (1 + Math.ceil((columns * samples * depth) / 8)) : sum;
  }, 0);
}

/** Decodes palette, low-depth, colour-keyed and interlaced files through pngjs. */
export async function decodeAny(
  header: PngHeader,
  { file, createRaster, throwIfCancelled }: DecodeContext,
): Promise<Raster> {
  const { depth, colorType, samples } = header;
  // pngjs inflates an interlaced file without a bound, and pads a short one with zeros, so its length is checked first.
  await inflatePixels(file, filteredBytes(header), throwIfCancelled);

  // pngjs zeroes the colour of keyed pixels, so the key is kept from it and applied here.
  const chunks: Uint8Array[] = [Uint8Array.from(SIGNATURE)];
  const transparency = await findChunk(file, "tRNS");
  for (const type of colorType === PALETTE ? ["IHDR", "PLTE", "tRNS"] : ["IHDR"]) {
    const data = await findChunk(file, type);
    if (data) chunks.push(writeChunk(type, data));
  }
  for await (const piece of readPixelData(file)) chunks.push(writeChunk("IDAT", piece));
  let rgba: ArrayLike<number>;
  try {
    rgba = PNG.sync.read(Buffer.concat([...chunks, writeChunk("IEND", new Uint8Array())]), { skipRescale: true }).data;
  } catch (error) {
    throw damaged(`Its pixels cannot be decoded: ${(error as Error).message}.`);
  }

  const colors = colorType === PALETTE || samples > 2 ? 3 : 1;
  const keyed = colorType !== PALETTE && samples === colors && transparency?.length === 2 * colors;
  const key = keyed ? Array.from({ length: colors }, (_, index) => transparency?.readUInt16BE(2 * index)) : [];
  const hasAlpha = samples % 2 === 0 || keyed || (colorType === PALETTE && transparency !== undefined);
  const raster = createRaster(colors + (hasAlpha ? 1 : 0));
  const opaque = depth === 16 ? 65535 : 255;
  const scale = colorType === PALETTE ? 1 : opaque / (2 ** depth - 1);
  for (let from = 0, to = 0; from < rgba.length; from += 4) {
    let matches = keyed;
    for (let color = 0; color < colors; color++) {
      matches &&= rgba[from + color] === key[color];
      raster.data[to++] = (rgba[from + color] as number) * scale;
    }
    if (hasAlpha) raster.data[to++] = keyed ? (matches ? 0 : opaque) : (rgba[from + 3] as number);
  }
  return raster;
}
