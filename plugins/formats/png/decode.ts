// pngjs takes ten times as long on a large height map, inflates without a bound, and needs Node.
import type { DecodeContext, Raster } from "texmill/sdk";
import { bytesOf } from "../bytes.js";
import { findChunks, PALETTE, type PngHeader, readHeader } from "./chunks.js";
import { decodeAny } from "./decode-any.js";
import { inflatePixels } from "./inflate.js";
import { createUnfilter } from "./unfilter.js";

/** Streams a file whose rows are already those of a raster. */
async function decodePlain(
  { width, height, depth, samples }: PngHeader,
  { file, createRaster, finished, throwIfCancelled }: DecodeContext,
): Promise<Raster> {
  const raster = createRaster(samples);
  const target = bytesOf(raster.data);
  const pixelBytes = (samples * depth) / 8;
  const rowBytes = width * pixelBytes;
  const unfilter = createUnfilter(rowBytes, pixelBytes, depth);
  let written = 0;
  await inflatePixels(file, height * (rowBytes + 1), (piece) => {
    throwIfCancelled();
    const rows = unfilter(piece);
    target.set(rows, written);
    written += rows.length;
    finished(raster, written / rowBytes);
  });
  return raster;
}

export async function decodePng(context: DecodeContext): Promise<Raster> {
  const header = await readHeader(context.file);
  const { tRNS: transparency } = await findChunks(context.file, ["tRNS"]);
  const isPlain = header.depth >= 8 && header.colorType !== PALETTE && !header.interlaced && !transparency;
  return isPlain ? decodePlain(header, context) : decodeAny(header, transparency, context);
}
