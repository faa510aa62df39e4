import type { SourceFile } from "texmill/sdk";
import { hasText, viewOf } from "../bytes.js";
import { cutOff, damaged } from "../errors.js";

export const HEADER_BYTES = 18;
export const [MAPPED, TRUE_COLOR, GREY, RLE] = [1, 2, 3, 8];
export const SIGNATURE = "TRUEVISION-XFILE.\0";

const COLOR_DEPTHS = [15, 16, 24, 32];

/** The header's fields, if they are all legal. That is the nearest thing to a signature at a file's start. */
export function parseHeader(start: Uint8Array) {
  if (start.length < HEADER_BYTES) return undefined;
  const fields = viewOf(start);
  const [idBytes = 0, hasMap = 0, code = 0] = start;
  const [mapDepth = 0, depth = 0, descriptor = 0] = [start[7], start[16], start[17]];
  const [type, mapLength] = [code & ~RLE, hasMap ? fields.getUint16(5, true) : 0];
  const [width, height] = [fields.getUint16(12, true), fields.getUint16(14, true)];
  const legal =
    [MAPPED, TRUE_COLOR, GREY].includes(type) &&
    (type === TRUE_COLOR ? COLOR_DEPTHS : [8, 16]).includes(depth) &&
    (mapLength > 0 ? hasMap === 1 && COLOR_DEPTHS.includes(mapDepth) : hasMap <= 1 && type !== MAPPED) &&
    width * height > 0 &&
    descriptor < 64;
  if (!legal) return undefined;
  const mapStart = HEADER_BYTES + idBytes;
  return {
    ...{ width, height, type, depth, mapDepth, mapLength, mapStart },
    mapFirst: fields.getUint16(3, true),
    pixelStart: mapStart + mapLength * Math.ceil(mapDepth / 8),
    pixelBytes: Math.ceil(depth / 8),
    rle: code >= RLE,
    alphaBits: descriptor & 15,
    mirrored: (descriptor & 16) !== 0,
    upward: (descriptor & 32) === 0,
  };
}

export type TgaHeader = NonNullable<ReturnType<typeof parseHeader>>;

export async function readHeader(file: SourceFile): Promise<TgaHeader> {
  const header = parseHeader(await file.read(0, HEADER_BYTES));
  if (!header) throw damaged("Its header is not valid.");
  const { width, height, pixelBytes, pixelStart, rle } = header;
  const least = rle ? Math.ceil((width * height) / 128) * (1 + pixelBytes) : width * height * pixelBytes;
  if (pixelStart + least > file.length) throw cutOff();
  // Low elevations in a raw file can pass for a header. Under another name, a TGA must also end as one.
  const isPadded = file.length > pixelStart + width * height * (pixelBytes + (rle ? 1 : 0));
  if (isPadded && !/\.tga$/i.test(file.name)) {
    const ending = await file.read(Math.max(0, file.length - SIGNATURE.length));
    if (!hasText(ending, SIGNATURE)) throw new Error("It is in no known format. If it is a TGA, name it .tga.");
  }
  return header;
}
