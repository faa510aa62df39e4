// By the Truevision TGA specification 2.0. @lunapaint/tga-codec is sound, but installs 289 MB and gives only RGBA.
import type { DecodeContext, Raster } from "texmill/sdk";
import { unassociate } from "../alpha.js";
import { hasBits, unpackRow } from "../bit-fields.js";
import { hasText, viewOf } from "../bytes.js";
import { cutOff, damaged, tooLong } from "../errors.js";
import { copyOriented } from "../orientation.js";
import { GREY, MAPPED, readHeader, SIGNATURE, type TgaHeader } from "./header.js";

const [STRAIGHT, ASSOCIATED] = [3, 4];

/** Runs may cross from one row into the next, though the specification forbids it. */
function expandRuns(packets: Uint8Array, { width, height, pixelBytes }: TgaHeader): Uint8Array {
  const pixels = new Uint8Array(width * height * pixelBytes);
  for (let from = 0, to = 0; to < pixels.length; ) {
    const code = packets[from++] ?? 0;
    const end = to + ((code & 127) + 1) * pixelBytes;
    const literalEnd = code < 128 ? end : to + pixelBytes;
    if (from + literalEnd - to > packets.length) throw cutOff();
    if (end > pixels.length) throw tooLong();
    while (to < literalEnd) pixels[to++] = packets[from++] as number;
    for (; to < end; to++) pixels[to] = pixels[to - pixelBytes] as number;
  }
  return pixels;
}

function lookUp(indices: Uint8Array, map: Uint8Array, header: TgaHeader): Uint8Array {
  const { pixelBytes, mapFirst, mapLength } = header;
  const entryBytes = map.length / mapLength;
  const pixels = new Uint8Array((indices.length / pixelBytes) * entryBytes);
  for (let from = 0, to = 0; to < pixels.length; from += pixelBytes) {
    const index = (indices[from] as number) + (pixelBytes === 2 ? 256 * (indices[from + 1] as number) : 0) - mapFirst;
    if (index < 0 || index >= mapLength) throw damaged("A pixel lies outside its colour map.");
    for (let byte = 0; byte < entryBytes; byte++) pixels[to++] = map[index * entryBytes + byte] as number;
  }
  return pixels;
}

/** What the extension area says that alpha means, if the file has one. */
function alphaType(bytes: Uint8Array): number | undefined {
  if (bytes.length < 26 || !hasText(bytes, SIGNATURE, bytes.length - SIGNATURE.length)) return undefined;
  const extension = viewOf(bytes).getUint32(bytes.length - 26, true);
  return extension === 0 ? undefined : bytes[extension + 494];
}

export async function decodeTga({ file, createRaster, pause }: DecodeContext): Promise<Raster> {
  const header = await readHeader(file);
  const { width, height, type, pixelStart, mirrored, upward } = header;
  const bytes = await file.read();
  const stored = header.rle
    ? expandRuns(bytes.subarray(pixelStart), header)
    : bytes.subarray(pixelStart, pixelStart + width * height * header.pixelBytes);
  const pixels = type === MAPPED ? lookUp(stored, bytes.subarray(header.mapStart, pixelStart), header) : stored;
  const depth = type === MAPPED ? header.mapDepth : header.depth;
  const pixelBytes = Math.ceil(depth / 8);

  const colors = type === GREY ? [0xff] : depth < 24 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const alpha = depth === 32 ? 0xff000000 : depth !== 16 ? 0 : type === GREY ? 0xff00 : header.alphaBits ? 0x8000 : 0;
  // Writers mislabel alpha both ways. So it counts unless it is 0 throughout and the file does not insist on it.
  const meaning = alphaType(bytes);
  const stated = meaning === undefined ? header.alphaBits === 8 : meaning === STRAIGHT || meaning === ASSOCIATED;
  const masks = alpha !== 0 && (stated || hasBits(pixels, pixelBytes, alpha)) ? [...colors, alpha] : colors;

  const result = createRaster(masks.length);
  const raster = mirrored ? { ...result, data: new Uint8Array(result.data.length) } : result;
  for (let row = 0; row < height; row++) {
    await pause();
    unpackRow(pixels.subarray(row * width * pixelBytes), pixelBytes, masks, raster, upward ? height - 1 - row : row);
  }
  if (mirrored) copyOriented(raster, result, 2);
  if (meaning === ASSOCIATED && masks.length % 2 === 0) unassociate(result);
  return result;
}
