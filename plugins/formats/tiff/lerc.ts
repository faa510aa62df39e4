/// <reference path="./lerc-module.d.ts" />
// Esri's LERC, as libtiff stores it. Its decoder's version 3 is plain JavaScript, which version 4 replaces with a
// WebAssembly file that must be fetched from beside it. Both read the version 2.4 of the format that TIFF uses.
import Lerc from "lerc";
import { bytesOf, hasText, viewOf } from "../bytes.js";
import { damaged, unsupported } from "../errors.js";
import { inflate } from "../inflate.js";
import { loadZstd } from "../zstd.js";
import { FLOAT, type Layout } from "./layout.js";

const [PLAIN, DEFLATED, ZSTANDARD] = [0, 1, 2];
const NEWEST_VERSION = 5;
const REMEDY = "Save it with Deflate or Zstandard.";

/** Checks the size of each band in a blob before the decoder allocates it, and gives a pixel's count of values. */
function readBands(blob: Uint8Array, { block, samples, planes }: Layout) {
  const view = viewOf(blob);
  let [start, bands, rows, values] = [0, 0, 0, 0];
  for (; blob.length - start >= 42 && hasText(blob, "Lerc2 ", start); bands++) {
    const version = view.getInt32(start + 6, true);
    if (version > NEWEST_VERSION) throw unsupported(`version 2.${version} of LERC`, REMEDY);
    const field = (index: number) => view.getUint32(start + (version >= 3 ? 14 : 10) + 4 * index, true);
    const [height, width, depth, length] = [
      field(0),
      field(1),
      version >= 4 ? field(2) : 1,
      field(version >= 4 ? 5 : 4),
    ];
    const fits = width === block.width && height <= block.height && (bands === 0 || height === rows);
    [start, rows, values] = [start + length, height, values + depth];
    if (!fits || depth === 0 || values > samples / planes || length === 0 || start > blob.length) {
      throw damaged("A LERC block does not match its directory.");
    }
  }
  if (bands === 0) throw damaged("A block is not LERC.");
  return { length: start, pixels: rows * block.width, values };
}

function decodeBlob(blob: Uint8Array, layout: Layout): Uint8Array {
  const { length, pixels: count, values } = readBands(blob, layout);
  const [step, size] = [layout.samples / layout.planes, layout.depth / 8];
  let decoded: ReturnType<typeof Lerc.decode>;
  try {
    decoded = Lerc.decode(new Uint8Array(blob.subarray(0, length)).buffer, { returnPixelInterleavedDims: true });
  } catch (error) {
    throw damaged(`Its LERC data cannot be decoded: ${error instanceof Error ? error.message : error}.`);
  }
  // The mask stands for an alpha of 8 bits that is only ever clear or opaque, and in floats for NaN.
  const masksAlpha = values === step - 1 && size === 1;
  if ((values !== step && !masksAlpha) || decoded.pixels.some((band) => band.BYTES_PER_ELEMENT !== size)) {
    throw damaged("A LERC block does not match its directory.");
  }
  const bytes = new Uint8Array(count * step * size);
  const missing = bytesOf(size === 8 ? Float64Array.of(Number.NaN) : Float32Array.of(Number.NaN));
  if (!layout.tags.littleEndian) missing.reverse();
  const run = (values / decoded.pixels.length) * size;
  for (const [band, samples] of decoded.pixels.entries()) {
    const [source, mask] = [bytesOf(samples), decoded.bandMasks?.[band] ?? decoded.mask];
    for (let pixel = 0; pixel < count; pixel++) {
      const [to, isValid] = [pixel * step * size + band * run, mask?.[pixel] !== 0];
      if (isValid) for (let at = 0; at < run; at++) bytes[to + at] = source[pixel * run + at] as number;
      else if (layout.format === FLOAT) for (let at = 0; at < run; at += size) bytes.set(missing, to + at);
      if (masksAlpha && isValid) bytes[(pixel + 1) * step - 1] = 255;
    }
  }
  return bytes;
}

/** Gives a function that decodes a block of at most `most` bytes. */
export async function loadLerc(layout: Layout) {
  const [, wrapping = PLAIN] = layout.tags.LercParameters;
  if (wrapping > ZSTANDARD) throw unsupported(`LERC inside compression ${wrapping}`, REMEDY);
  const unzstd = wrapping === ZSTANDARD ? await loadZstd() : undefined;
  return (stored: Uint8Array, most: number): Uint8Array => {
    // A blob that would not shrink holds its values as they are, with a header and a mask.
    const longest = 2 * most + 4096;
    const blob = wrapping === DEFLATED ? inflate(stored, 1, longest) : (unzstd?.(stored, longest) ?? stored);
    return decodeBlob(blob, layout);
  };
}
