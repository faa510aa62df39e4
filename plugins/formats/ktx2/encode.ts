// By the KTX 2.0 specification, and KHR_texture_basisu's rules for it.
import * as ktx from "ktx-parse";
import type { Raster } from "texmill/sdk";
import { toRgba } from "../bit-fields.js";
import { bytesOf, concat } from "../bytes.js";
import { levelsOf } from "../gpu/mipmaps.js";
import { stripsOf } from "../gpu/strips.js";
import { recordOf } from "../record.js";
import { encodeImages, using } from "./basis.js";
import type { Ktx2Context } from "./declaration.js";
import { basisCode, basisFor } from "./load-basis.js";
import { encodeUastc } from "./uastc.js";

/** Over all levels. The Basis encoder refuses more at once, and ETC1S has one codebook for all. */
const MOST_ETC1S_PIXELS = 12 << 20;
const STRIP_PIXELS = 1 << 15;
/** More than Zstandard adds to a strip that it cannot shrink. */
const FRAME_SLACK = 256;

/** The types of channel in each colour model. */
const [UASTC, ETC1S] = [
  { RGB: 0, RGBA: 3, RRR: 4 },
  { RGB: 0, RRR: 3, AAA: 15 },
];

type Descriptor = ktx.KTX2DataFormatDescriptorBasicFormat;
type Encoded = Partial<ktx.KTX2Container> & { readonly descriptor: Partial<Descriptor> };

const isSrgb = ({ image }: Ktx2Context) => image.kind === "color" && image.space === "srgb";
/** glTF wants colour in three channels, even where they are equal. */
const isGrey = ({ channels, kind }: Ktx2Context["image"]) => channels === 1 && kind !== "color";
const blockBytesOf = (width: number, height: number) => 16 * Math.ceil(width / 4) * Math.ceil(height / 4);

/** Describes a pixel or a block whose channels, of these types, each take so many bits. */
function layoutOf(colorModel: number, side: number, bits: number, types: readonly number[]): Partial<Descriptor> {
  const samples = types.map((channelType, index) => ({
    ...{ bitOffset: index * bits, bitLength: bits - 1, channelType, samplePosition: [0, 0, 0, 0] },
    ...{ sampleLower: 0, sampleUpper: 2 ** Math.min(32, bits) - 1 },
  }));
  // The two slices of ETC1S are planes of their own.
  const [first, second] = bits === 64 ? [8, 8 * (types.length - 1)] : [(bits * types.length) / 8, 0];
  return {
    colorModel,
    texelBlockDimension: [side - 1, side - 1, 0, 0],
    bytesPlane: [first, second, 0, 0, 0, 0, 0, 0],
    samples,
  };
}

/** Graphics cards have no 24-bit format, and few have sRGB for one channel. */
function plain(context: Ktx2Context, levels: readonly Raster[]): Encoded {
  const { channels } = context.image;
  const isOne = channels === 1 && !isSrgb(context);
  const alpha = ktx.KHR_DF_CHANNEL_RGBSDA_ALPHA | (isSrgb(context) ? ktx.KHR_DF_SAMPLE_DATATYPE_LINEAR : 0);
  const swizzle = channels > 2 ? "rgb" : "rrr";
  return {
    vkFormat: isOne
      ? ktx.VK_FORMAT_R8_UNORM
      : isSrgb(context)
        ? ktx.VK_FORMAT_R8G8B8A8_SRGB
        : ktx.VK_FORMAT_R8G8B8A8_UNORM,
    descriptor: layoutOf(ktx.KHR_DF_MODEL_RGBSDA, 1, 8, isOne ? [0] : [0, 1, 2, alpha]),
    keyValue: { KTXswizzle: swizzle + (channels % 2 === 0 ? "a" : "1") },
    levels: levels.map((level) => {
      const levelData = concat([isOne ? bytesOf(level.data) : toRgba(level)]);
      return { levelData, uncompressedByteLength: levelData.length };
    }),
  };
}

async function uastc(
  { image, props, createArray, parallel }: Ktx2Context,
  levels: readonly Raster[],
): Promise<Encoded> {
  const strips = stripsOf(levels, STRIP_PIXELS);
  let end = 0;
  const starts = strips.map(([level, , rows]) => {
    const most = FRAME_SLACK + blockBytesOf((levels[level] as Raster).width, rows);
    end += most;
    return end - most;
  });
  const [frames, lengths] = [createArray(Uint8Array, end), createArray(Uint32Array, strips.length)];
  const job = { code: await basisCode(), levels, strips, effort: props.effort, frames, starts, lengths };
  await parallel(encodeUastc, strips.length, job, { heavy: end > 4 * STRIP_PIXELS, grain: 1 });
  const frameOf = (at: number) => frames.subarray(starts[at], (starts[at] as number) + (lengths[at] as number));
  const type = image.channels % 2 === 0 ? UASTC.RGBA : isGrey(image) ? UASTC.RRR : UASTC.RGB;
  return {
    supercompressionScheme: ktx.KHR_SUPERCOMPRESSION_ZSTD,
    descriptor: layoutOf(ktx.KHR_DF_MODEL_UASTC, 4, 128, [type]),
    levels: levels.map(({ width, height }, index) => ({
      levelData: concat(strips.flatMap(([level], at) => (level === index ? [frameOf(at)] : []))),
      uncompressedByteLength: blockBytesOf(width, height),
    })),
  };
}

/** The encoder takes no mipmaps but its own. So ours go in as the images of a .basis file, whose parts KTX2 shares. */
async function etc1s(context: Ktx2Context, levels: readonly Raster[]): Promise<Encoded> {
  const { image, props } = context;
  const [basis, hasAlpha] = [await basisFor(image.width * image.height), image.channels % 2 === 0];
  const bytes = encodeImages(basis, levels, {
    ...{ UASTC: false, CreateKTX2File: false, CheckForAlpha: false, ForceAlpha: hasAlpha, Perceptual: isSrgb(context) },
    ...{ ETC1SCompressionLevel: props.effort, QualityLevel: Math.round(2.55 * props.quality) },
  });
  const part = (offset: number, length: number) => bytes.slice(offset, offset + length);
  const [file, slices] = using(
    new basis.BasisFile(bytes),
    (opened) => [opened.getFileDesc(), levels.map((_, at) => opened.getImageLevelDesc(at, 0))] as const,
  );
  const color = isGrey(image) ? ETC1S.RRR : ETC1S.RGB;
  const alphaLength = (length: number) => (hasAlpha ? length : 0);
  return {
    supercompressionScheme: ktx.KHR_SUPERCOMPRESSION_BASISLZ,
    descriptor: layoutOf(ktx.KHR_DF_MODEL_ETC1S, 4, 64, hasAlpha ? [color, ETC1S.AAA] : [color]),
    levels: slices.map(({ rgbFileOfs, rgbFileLen, alphaFileOfs, alphaFileLen }) => ({
      levelData: concat([part(rgbFileOfs, rgbFileLen), part(alphaFileOfs, alphaLength(alphaFileLen))]),
      uncompressedByteLength: 0,
    })),
    globalData: {
      endpointCount: file.numEndpoints,
      selectorCount: file.numSelectors,
      endpointsData: part(file.endpointPaletteOfs, file.endpointPaletteLen),
      selectorsData: part(file.selectorPaletteOfs, file.selectorPaletteLen),
      tablesData: part(file.tablesOfs, file.tablesLen),
      extendedData: new Uint8Array(),
      imageDescs: slices.map(({ rgbFileLen, alphaFileLen }) => ({
        ...{ imageFlags: 0, rgbSliceByteOffset: 0, rgbSliceByteLength: rgbFileLen },
        ...{ alphaSliceByteOffset: alphaLength(rgbFileLen), alphaSliceByteLength: alphaLength(alphaFileLen) },
      })),
    },
  };
}

function chooseCompression({ image: { width, height, kind }, props, warn }: Ktx2Context) {
  const fits = (width + 3) * (height + 3) * (props.mipmaps ? 4 / 3 : 1) <= MOST_ETC1S_PIXELS;
  const compression = props.compression === "auto" ? (kind === "color" && fits ? "etc1s" : "uastc") : props.compression;
  if (compression === "etc1s" && !fits)
    throw new Error(
      `At ${width}x${height} it is too large for etc1s, which takes 12 million pixels with all mipmaps. Use compression=uastc.`,
    );
  if (compression !== "none" && (width % 4 !== 0 || height % 4 !== 0))
    warn(
      `glTF and WebGL take a compressed texture only if its sides are multiples of 4. Resize this ${width}x${height} one.`,
    );
  return compression;
}

export async function encodeKtx2(context: Ktx2Context): Promise<Uint8Array> {
  const { image } = context;
  const encode = { none: plain, uastc, etc1s }[chooseCompression(context)];
  const { descriptor, keyValue, ...encoded } = await encode(context, await levelsOf(context));
  const container = ktx.createDefaultContainer();
  const colors = {
    colorPrimaries: image.kind === "color" ? ktx.KHR_DF_PRIMARIES_BT709 : ktx.KHR_DF_PRIMARIES_UNSPECIFIED,
    transferFunction: isSrgb(context) ? ktx.KHR_DF_TRANSFER_SRGB : ktx.KHR_DF_TRANSFER_LINEAR,
  };
  return ktx.write(
    {
      ...{
        ...container,
        ...encoded,
        pixelWidth: image.width,
        pixelHeight: image.height,
        levelCount: encoded.levels?.length ?? 1,
      },
      dataFormatDescriptor: [{ ...container.dataFormatDescriptor[0], ...descriptor, ...colors } as Descriptor],
      // A program that changes the file must replace its writer, and so drops the record.
      keyValue: { ...keyValue, KTXwriter: recordOf(image) },
    },
    { keepWriter: true },
  );
}
