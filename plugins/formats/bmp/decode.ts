// bmp-ts misreads 32-bit files with unusual masks, and refuses OS/2 headers.
import type { DecodeContext, Raster, SourceFile } from "texmill/sdk";
import { depthOfMasks, hasBits, unpackRow } from "../bit-fields.js";
import { concat, readExactly, readFields, viewOf } from "../bytes.js";
import { cutOff, damaged, tooLong, unsupported } from "../errors.js";

const [PLAIN, RLE8, RLE4, MASKS, MASKS_WITH_ALPHA] = [0, 1, 2, 3, 6];
const FILE_HEADER_BYTES = 14;
const [CORE, OS2, V4, V5] = [12, 64, 108, 124];
/** "MBED", the colour space of a file that holds a profile. */
const EMBEDDED = 0x4d424544;

export async function readHeader(file: SourceFile) {
  // Fields that an early version lacks read as 0.
  const version = (await readFields(file, FILE_HEADER_BYTES, 4)).getUint32(0, true);
  const fields = viewOf(concat([await readExactly(file, 0, FILE_HEADER_BYTES + version), new Uint8Array(70)]));
  const [width, signedHeight, depth] =
    version === CORE
      ? [fields.getUint16(18, true), fields.getUint16(20, true), fields.getUint16(24, true)]
      : [fields.getInt32(18, true), fields.getInt32(22, true), fields.getUint16(28, true)];
  const [height, pixelStart, compression] = [
    Math.abs(signedHeight),
    fields.getUint32(10, true),
    fields.getUint32(30, true),
  ];
  const masked = version !== OS2 && (compression === MASKS || compression === MASKS_WITH_ALPHA);
  const rle = compression === RLE8 || compression === RLE4;
  const depths = masked
    ? [16, 24, 32]
    : rle
      ? [8 / compression]
      : compression === PLAIN
        ? [1, 2, 4, 8, 16, 24, 32]
        : [];
  if (!depths.includes(depth))
    throw unsupported(`compression ${compression} at ${depth} bits`, "Save it with 24 bits.");

  let masks = depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff, ...(depth === 32 ? [0xff000000] : [])];
  if (masked) {
    const stored = await readFields(file, 54, version >= 56 || compression === MASKS_WITH_ALPHA ? 16 : 12);
    masks = Array.from({ length: stored.byteLength / 4 }, (_, index) => stored.getUint32(4 * index, true));
  }
  const rowBytes = 4 * Math.ceil((width * depth) / 32);
  const paletteStart = FILE_HEADER_BYTES + version;
  if (pixelStart < paletteStart) throw damaged("Its pixels start within its header.");
  if (pixelStart + (rle ? 2 : rowBytes * (height - 1) + Math.ceil((width * depth) / 8)) > file.length) throw cutOff();
  return {
    ...{ width, height, depth, masks, rle, rowBytes, pixelStart, paletteStart },
    statesAlpha: masked || (version >= V4 && fields.getUint32(66, true) === masks[3]),
    profile:
      version === V5 && fields.getUint32(70, true) === EMBEDDED
        ? await file.read(
            Math.min(file.length, FILE_HEADER_BYTES + fields.getUint32(126, true)),
            fields.getUint32(130, true),
          )
        : undefined,
    bits: depthOfMasks(masks),
    upward: signedHeight > 0,
    entryBytes: version === CORE ? 3 : 4,
    entries: Math.min(fields.getUint32(46, true) || 256, 2 ** depth),
  };
}

type BmpHeader = Awaited<ReturnType<typeof readHeader>>;

const indexAt = (bytes: Uint8Array, start: number, column: number, depth: number) =>
  ((bytes[start + ((column * depth) >> 3)] as number) >> (8 - depth - ((column * depth) & 7))) & ((1 << depth) - 1);

/** One index for each pixel. Those that the runs skip stay 0. */
function expandRuns(codes: Uint8Array, { width, height, depth, rowBytes }: BmpHeader): Uint8Array {
  const indices = new Uint8Array(width * height);
  for (let from = 0, x = 0, y = 0; y < height; ) {
    if (from + 2 > codes.length) {
      if (y === height - 1 && x >= width) break;
      throw cutOff();
    }
    const repeats = codes[from++] as number;
    const value = codes[from++] as number;
    if (repeats > 0 || value > 2) {
      const count = repeats || value;
      // Some writers code the padding of a row as well.
      if ((x + count) * depth > 8 * rowBytes) throw tooLong();
      for (let at = 0; at < count && x + at < width; at++) {
        indices[y * width + x + at] = repeats
          ? indexAt(codes, from - 1, at % (8 / depth), depth)
          : indexAt(codes, from, at, depth);
      }
      x += count;
      if (!repeats) from += 2 * Math.ceil((count * depth) / 16);
      if (from > codes.length) throw cutOff();
    } else if (value === 2) {
      x += codes[from++] ?? 0;
      y += codes[from++] ?? 0;
    } else {
      x = 0;
      y = value === 0 ? y + 1 : height;
    }
  }
  return indices;
}

export async function decodeBmp({ file, createRaster, pause }: DecodeContext): Promise<Raster> {
  const header = await readHeader(file);
  const { width, height, depth, masks, rle, rowBytes, pixelStart, paletteStart, entryBytes } = header;
  const pixels = await file.read(pixelStart);
  const rowOf = (y: number) => (header.upward ? height - 1 - y : y);

  if (depth > 8) {
    // The fourth byte of a plain 32-bit pixel is spare, but many programs keep alpha in it.
    const alpha = masks[3] ?? 0;
    const hasAlpha = alpha !== 0 && (header.statesAlpha || hasBits(pixels.subarray(0, rowBytes * height), 4, alpha));
    const raster = createRaster(hasAlpha ? 4 : 3);
    for (let y = 0; y < height; y++) {
      await pause();
      unpackRow(pixels.subarray(rowOf(y) * rowBytes), depth / 8, masks, raster, y);
    }
    return raster;
  }

  const entries = Math.min(header.entries, Math.floor((pixelStart - paletteStart) / entryBytes));
  const palette = await readExactly(file, paletteStart, entries * entryBytes);
  const isGrey = palette.every((value, at) => at % entryBytes > 2 || value === palette[at - (at % entryBytes)]);
  const expanded = rle ? expandRuns(pixels, header) : undefined;
  const raster = createRaster(isGrey ? 1 : 3);
  const { data, channels } = raster;
  for (let y = 0, to = 0; y < height; y++) {
    await pause();
    const row = rowOf(y);
    for (let x = 0; x < width; x++) {
      const index = expanded ? (expanded[row * width + x] as number) : indexAt(pixels, row * rowBytes, x, depth);
      if (index >= entries) throw damaged("A pixel lies outside its palette.");
      for (let channel = 0; channel < channels; channel++)
        data[to++] = palette[index * entryBytes + 2 - channel] as number;
    }
  }
  return raster;
}
