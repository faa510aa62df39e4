// pngjs takes ten times as long on a large height map, inflates without a bound, and needs Node.
import type { DecodeContext, Raster } from "texmill/sdk";
import { findChunks, PALETTE, type PngHeader, readHeader } from "./chunks.js";
import { decodeAny } from "./decode-any.js";
import { readRows } from "./rows.js";

/** Streams a file whose rows are already those of a raster. */
async function decodePlain(header: PngHeader, { file, createRaster, append, pause }: DecodeContext): Promise<Raster> {
  const { width, height, depth, samples } = header;
  const raster = createRaster(samples);
  for await (const { bytes } of readRows(file, header, [{ rows: height, rowBytes: (width * samples * depth) / 8 }])) {
    await append(raster, bytes);
    await pause();
  }
  return raster;
}

export async function decodePng(context: DecodeContext): Promise<Raster> {
  const header = await readHeader(context.file);
  const { tRNS: transparency } = await findChunks(context.file, ["tRNS"]);
  const isPlain = header.depth >= 8 && header.colorType !== PALETTE && !header.interlaced && !transparency;
  return isPlain ? decodePlain(header, context) : decodeAny(header, transparency, context);
}
