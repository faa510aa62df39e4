import * as ktx from "ktx-parse";
import type { DecodeContext, Raster } from "texmill/sdk";
import { unassociate } from "../alpha.js";
import { bytesOf } from "../bytes.js";
import { damaged, tooShort, unsupported } from "../errors.js";
import { decodePixels, rebuildZ, swizzle } from "../gpu/decode.js";
import { type Encoding, rowsOf } from "../gpu/encoding.js";
import { inflate } from "../inflate.js";
import { copyOriented } from "../orientation.js";
import { using } from "./basis.js";
import { readHeader } from "./header.js";
import { basisFor } from "./load-basis.js";

const RGBA32 = 13;
/** Of all the images in the first level, which are unpacked together. */
const MOST_BYTES = 2 ** 30;

const imagesIn = ({ layerCount, faceCount, pixelDepth }: ktx.KTX2Container) =>
  (layerCount || 1) * (faceCount || 1) * (pixelDepth || 1);

async function transcode(bytes: Uint8Array, { header, createRaster }: DecodeContext): Promise<Raster> {
  const [basis, raster] = [await basisFor(header.width * header.height), createRaster(4)];
  const isDone = using(
    new basis.KTX2File(bytes),
    (file) =>
      file.isValid() &&
      file.startTranscoding() &&
      file.transcodeImage(bytesOf(raster.data), 0, 0, 0, RGBA32, 0, -1, -1),
  );
  if (!isDone) throw damaged("Its Basis data cannot be decoded.");
  return raster;
}

async function unpack(container: ktx.KTX2Container, length: number): Promise<Uint8Array> {
  const [{ levelData }, scheme] = [container.levels[0] as ktx.KTX2Level, container.supercompressionScheme];
  if (scheme === ktx.KHR_SUPERCOMPRESSION_NONE) return levelData;
  if (scheme === ktx.KHR_SUPERCOMPRESSION_ZSTD)
    return (await (await import("../zstd.js")).loadZstd())(levelData, length);
  if (scheme === ktx.KHR_SUPERCOMPRESSION_ZLIB) return inflate(levelData, length);
  throw unsupported(`supercompression scheme ${scheme}`, "Save it with Zstandard, or with none.");
}

async function decodeLevel(container: ktx.KTX2Container, encoding: Encoding, context: DecodeContext): Promise<Raster> {
  const { rows, rowBytes } = rowsOf(encoding, context.header.width, context.header.height);
  const bytes = await unpack(container, rows * rowBytes * imagesIn(container));
  if (bytes.length < rows * rowBytes) throw tooShort();
  return decodePixels(bytes.subarray(0, rows * rowBytes), encoding, context);
}

export async function decodeKtx2(context: DecodeContext): Promise<Raster> {
  const { bytes, container, encoding, order, isXy, kind, associated, isMirrored, isFlipped, width, height } =
    await readHeader(context.file);
  const images = imagesIn(container);
  if (images > 1 && 16 * images * width * height > MOST_BYTES)
    throw unsupported(`${images} images of this size`, "Save one alone.");
  if (images > 1) context.warn("It is a cube, a volume or an array, of which the first image was read.");
  const stored = encoding ? await decodeLevel(container, encoding, context) : await transcode(bytes, context);
  const raster = order ? swizzle(stored, order, context) : stored;
  if (isXy && kind === "normal" && raster.channels > 2) rebuildZ(raster);
  if (associated && raster.channels % 2 === 0) unassociate(raster);
  if (!isMirrored && !isFlipped) return raster;
  const upright = context.createRaster(raster.channels);
  copyOriented(raster, upright, isFlipped ? (isMirrored ? 3 : 4) : 2);
  return upright;
}
