import { axisSigns, type EncodeContext, type Raster } from "texmill/sdk";
import { toBgr, toRgba } from "../bit-fields.js";
import { fromText, getLittle, setLittle } from "../bytes.js";
import type { MipmapContext } from "../gpu/declaration.js";
import { levelsOf } from "../gpu/mipmaps.js";
import { stripsOf } from "../gpu/strips.js";
import { recordOf } from "../record.js";
import { compressStrips } from "./compress.js";
import { blockBytes, type Compression, usualCompression } from "./compression.js";

export const HEADER_BYTES = 128;
/** The 44 reserved bytes, in which other tools sign their files too. */
export const RESERVED = [32, 76] as const;
/** The flags of a pixel format. */
export const [HAS_ALPHA, IS_ALPHA, HAS_CODE, IS_RGB, IS_GREY] = [1, 2, 4, 0x40, 0x20000];

/** Older readers know only these codes. BC7 has none, and is named in a second header. */
const CODES = { bc1: "DXT1", bc3: "DXT5", bc4: "ATI1", bc5: "ATI2", bc7: "DX10" };
const [BC7, BC7_SRGB, TEXTURE_2D] = [98, 99, 3];
const STRIP_PIXELS = 1 << 14;

interface Options {
  readonly compression: Compression;
  readonly isNormal: boolean;
  readonly mipmaps: boolean;
}

/** Graphics cards have no 24-bit format. */
function plainBytes(raster: Raster): Uint8Array {
  const padded = raster.channels === 3 ? { ...raster, channels: 4, data: toRgba(raster) } : raster;
  return toBgr(padded, padded.width * padded.channels, false);
}

function writeHeader(image: EncodeContext["image"], { compression, mipmaps }: Options): Uint8Array {
  const { width, height, channels } = image;
  const header = new Uint8Array(HEADER_BYTES + (compression === "bc7" ? 20 : 0));
  const put = (offset: number, ...fields: number[]) => {
    for (const [index, field] of fields.entries()) setLittle(header, offset + 4 * index, 4, field);
  };
  const [plain, pixelBytes] = [compression === "none", channels > 2 ? 4 : channels];
  const levels = mipmaps ? 32 - Math.clz32(Math.max(width, height)) : 1;
  const pitch = plain ? width * pixelBytes : Math.ceil(width / 4) * Math.ceil(height / 4) * blockBytes(compression);
  // Which fields are set: size, format and caps; the pitch of a row or of the whole level; the count of levels.
  const fields = 0x1007 | (plain ? 8 : 0x80000) | (levels > 1 ? 0x20000 : 0);
  header.set(fromText("DDS "));
  put(4, 124, fields, height, width, pitch % 2 ** 32, 0, levels);
  // BC5 has no Z, and the one that is rebuilt points near.
  const record = compression === "bc5" ? recordOf(image).replace("far", "near") : recordOf(image);
  header.set(fromText(record), RESERVED[0]);
  if (compression === "none") {
    const hasAlpha = channels % 2 === 0;
    const masks =
      channels > 2 ? [0xff0000, 0xff00, 0xff, hasAlpha ? 0xff000000 : 0] : [0xff, 0, 0, hasAlpha ? 0xff00 : 0];
    put(76, 32, (channels > 2 ? IS_RGB : IS_GREY) | (hasAlpha ? HAS_ALPHA : 0), 0, 8 * pixelBytes, ...masks);
  } else {
    put(76, 32, HAS_CODE, getLittle(fromText(CODES[compression]), 0, 4));
  }
  // A texture; one that is complex and has mipmaps.
  put(108, 0x1000 | (levels > 1 ? 0x400008 : 0));
  const isSrgb = image.kind === "color" && image.space === "srgb";
  if (compression === "bc7") put(HEADER_BYTES, isSrgb ? BC7_SRGB : BC7, TEXTURE_2D, 0, 1);
  return header;
}

function warnOfLosses({ image, warn }: EncodeContext, { compression, isNormal }: Options): void {
  const { width, height, channels, coords } = image;
  const lost = (what: string, remedy: string) =>
    warn(`${compression} has no ${what}. Use compression=${remedy} to keep it.`);
  if (channels % 2 === 0 && (compression === "bc4" || compression === "bc5")) lost("alpha, so it was left out", "bc3");
  if (channels > 2 && compression === "bc4") lost("colour, so red was written", "bc1");
  if (channels > 2 && compression === "bc5" && !isNormal) lost("blue, so it was left out", "bc1");
  if (isNormal && compression === "bc5" && axisSigns(coords)[2] < 0)
    lost("Z, and readers take it to point near", "none");
  if (compression !== "none" && (width % 4 !== 0 || height % 4 !== 0)) {
    warn(
      `Direct3D loads a compressed texture only if its sides are multiples of 4. Resize this ${width}x${height} one.`,
    );
  }
}

export async function* encodeDds(context: MipmapContext, wanted: Compression | "auto") {
  const { image, props, createArray, parallel } = context;
  const isNormal = image.kind === "normal" && image.channels > 2;
  const compression = wanted === "auto" ? usualCompression(isNormal, image.channels) : wanted;
  const options = { compression, isNormal, mipmaps: props.mipmaps };
  warnOfLosses(context, options);
  const levels = await levelsOf(context);
  yield writeHeader(image, options);
  if (compression === "none") {
    for (const level of levels) yield plainBytes(level);
    return;
  }
  const targets = levels.map(({ width, height }) =>
    createArray(Uint8Array, Math.ceil(width / 4) * Math.ceil(height / 4) * blockBytes(compression)),
  );
  const strips = stripsOf(levels, STRIP_PIXELS);
  const heavy = image.width * image.height >= (compression === "bc7" ? 4 : 16) * STRIP_PIXELS;
  await parallel(
    compressStrips,
    strips.length,
    { levels, strips, targets, compression, isNormal },
    { heavy, grain: 1 },
  );
  yield* targets;
}
