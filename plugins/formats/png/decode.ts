// Plain 8 and 16-bit files take this path, which streams. pngjs takes ten times as long on a large height map.
import type { DecodeContext, Raster } from "texmill/sdk";
import { wasmModule } from "../../wasm-module.js";
import { damaged } from "../errors.js";
import { findChunk, PALETTE, type PngHeader } from "./chunks.js";
import { inflatePixels } from "./inflate.js";
import code from "./unfilter.wasm";

const SLACK = 64;

const load = wasmModule<{
  unfilter(filtered: number, row: number, above: number, rowBytes: number, pixelBytes: number): number;
  swapBytes(address: number, bytes: number): void;
}>(code);

/** Decodes a file that needs no palette, unpacking, colour key or de-interlacing. Gives nothing for any other. */
export async function decodePlain(
  header: PngHeader,
  { file, createRaster, finished, throwIfCancelled }: DecodeContext,
): Promise<Raster | undefined> {
  const { width, height, depth, colorType, samples, interlaced } = header;
  if (depth < 8 || colorType === PALETTE || interlaced || (await findChunk(file, "tRNS"))) return undefined;

  const raster = createRaster(samples);
  const target = new Uint8Array(raster.data.buffer, raster.data.byteOffset, raster.data.byteLength);
  const pixelBytes = (samples * depth) / 8;
  const rowBytes = width * pixelBytes;
  let [above, partial, written] = [new Uint8Array(rowBytes), new Uint8Array(), 0];

  await inflatePixels(file, height * (rowBytes + 1), (piece) => {
    throwIfCancelled();
    // Memory holds the row above, then this piece's rows as they are restored, then the filtered bytes.
    const available = partial.length + piece.length;
    const rows = Math.floor(available / (rowBytes + 1));
    const filtered = (rows + 1) * rowBytes + SLACK;
    const wasm = load(filtered + available + SLACK);
    const memory = new Uint8Array(wasm.buffer);
    memory.set(above);
    memory.set(partial, filtered);
    memory.set(piece, filtered + partial.length);
    for (let row = 0; row < rows; row++) {
      const known = wasm.unfilter(
        filtered + row * (rowBytes + 1),
        (row + 1) * rowBytes,
        row * rowBytes,
        rowBytes,
        pixelBytes,
      );
      if (!known) throw damaged("One of its rows has an unknown filter.");
    }
    above = memory.slice(rows * rowBytes, (rows + 1) * rowBytes);
    partial = memory.slice(filtered + rows * (rowBytes + 1), filtered + available);
    if (depth === 16) wasm.swapBytes(rowBytes, rows * rowBytes);
    target.set(memory.subarray(rowBytes, (rows + 1) * rowBytes), written);
    written += rows * rowBytes;
    finished(raster, written / rowBytes);
  });
  return raster;
}
