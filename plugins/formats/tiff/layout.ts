import type { Bits, Header, Size, SourceFile } from "texmill/sdk";
import { cutOff, damaged, unsupported } from "../errors.js";
import { readRecord } from "../record.js";
import { readGeoreference } from "./georeference.js";
import { readTags, type Tags } from "./tags.js";

export const [UNSIGNED, SIGNED, FLOAT] = [1, 2, 3];
export const [WHITE_IS_ZERO, GREY, RGB, PALETTE, CMYK, YCBCR] = [0, 1, 2, 3, 5, 6];
export const [NONE, LZW, JPEG, DEFLATE, OLD_DEFLATE, PACK_BITS] = [1, 5, 7, 8, 32946, 32773];
export const [LERC, ZSTANDARD] = [34887, 50000];
/** Fax and JPEG, which hold pictures for display and never deep samples. */
const DISPLAY_COMPRESSIONS = [2, 3, 4, JPEG];
const COMPRESSION_NAMES: Readonly<Record<number, string>> = {
  6: "old-style JPEG",
  34712: "JPEG 2000",
  34925: "LZMA",
  50001: "WebP",
};
const MOST_SAMPLES = 64;
/** A tile may be larger than the image, but only by this many pixels. */
const LARGEST_SPARE_TILE = 4096 * 4096;

/** How the first image of a file is stored. A block is a strip or a tile. */
export interface Layout extends Size {
  /** As the image is shown, after `orientation`. */
  readonly header: Header;
  readonly tags: Tags;
  readonly orientation: number;
  readonly compression: number;
  readonly predictor: number;
  readonly photometric: number;
  /** It is left to the platform's codecs. */
  readonly forDisplay: boolean;
  readonly depth: number;
  readonly format: number;
  readonly samples: number;
  readonly planes: number;
  readonly tiled: boolean;
  readonly block: Size;
  readonly offsets: readonly number[];
  readonly counts: readonly number[];
  /** All reds, then all greens, then all blues, at the header's depth. */
  readonly palette: readonly number[] | undefined;
}

type Stored = Pick<Layout, keyof Size | "orientation" | "photometric" | "samples" | "format" | "depth" | "palette">;

function sampleType({ BitsPerSample, SampleFormat }: Tags) {
  const [depth = 1, stated = UNSIGNED] = [BitsPerSample[0], SampleFormat[0]];
  const format = stated === 4 ? UNSIGNED : stated; // 4 is "undefined"
  const remedy = "Save it with 8 or 16-bit integers, or 32-bit floats.";
  if (BitsPerSample.some((each) => each !== depth) || SampleFormat.some((each) => each !== stated)) {
    throw unsupported("channels of different types", remedy);
  }
  if (format < UNSIGNED || format > FLOAT) throw unsupported(`sample format ${format}`, remedy);
  if (format === FLOAT ? ![16, 24, 32, 64].includes(depth) : depth < 1 || depth > 32) {
    throw unsupported(`${depth}-bit ${format === FLOAT ? "floats" : "integers"}`, remedy);
  }
  const bits: Bits = format !== UNSIGNED || depth > 16 ? 32 : 8 % depth === 0 ? 8 : 16;
  return { depth, format, bits };
}

/** A colour map has 16 bits, into which writers widen 8 in three ways. */
function readPalette({ ColorMap }: Tags, depth: number): { palette: number[]; bits: Bits } {
  if (depth > 16 || ColorMap.length !== 3 << depth) throw damaged("Its palette is missing, or of the wrong length.");
  const scale = [257, 256, 1].find((each) => ColorMap.every((value) => value % each === 0 && value / each < 256));
  return { palette: ColorMap.map((value) => value / (scale ?? 1)), bits: scale ? 8 : 16 };
}

function readBlocks(tags: Tags, { width, height }: Size, planes: number, fileLength: number) {
  const tiled = tags.TileWidth.length > 0;
  const block = tiled
    ? { width: tags.TileWidth[0] ?? 0, height: tags.TileLength[0] ?? 0 }
    : { width, height: Math.min(height, tags.RowsPerStrip[0] || height) };
  const area = block.width * block.height;
  if (area === 0 || area > width * height + LARGEST_SPARE_TILE) {
    throw damaged(`Its tiles are ${block.width}x${block.height}, in an image of ${width}x${height}.`);
  }
  const needed = planes * Math.ceil(width / block.width) * Math.ceil(height / block.height);
  const offsets = tags.TileOffsets.length > 0 ? tags.TileOffsets : tags.StripOffsets;
  const stated = tags.TileByteCounts.length > 0 ? tags.TileByteCounts : tags.StripByteCounts;
  const counts = stated.length === 0 && needed === 1 ? [fileLength - (offsets[0] ?? 0)] : stated;
  if (Math.min(offsets.length, counts.length) < needed) throw damaged("It lists fewer strips or tiles than it needs.");
  if (offsets.some((offset, index) => offset + Math.max(0, counts[index] ?? 0) > fileLength)) throw cutOff();
  return { tiled, block, offsets, counts };
}

function describe(tags: Tags, stored: Stored, bits: Bits): Header {
  const { width, height, orientation, photometric, samples, format, depth, palette } = stored;
  const size = orientation >= 5 && orientation <= 8 ? { width: height, height: width } : { width, height };
  const scaled = palette ? Number.NaN : (tags.noData ?? Number.NaN) * sampleScale(format, depth, bits);
  const noData = Number.isNaN(scaled) ? undefined : bits === 32 ? Math.fround(scaled) : Math.round(scaled);
  const full = format === UNSIGNED ? 2 ** depth - 1 : 1;
  const isGrey = photometric === GREY && samples < 3;
  // GIS tools ignore the orientation, so their place is not that of the turned image.
  const isTurned = orientation >= 2 && orientation <= 8;
  const georeference = isTurned ? undefined : readGeoreference(tags, size, isGrey ? full : undefined);
  return { ...size, ...readRecord(tags.ImageDescription), bits, noData, georeference, profile: tags.profile };
}

export async function readLayout(file: SourceFile): Promise<Layout> {
  const tags = await readTags(file);
  const [width = 0, height = 0, samples = 1] = [tags.ImageWidth[0], tags.ImageLength[0], tags.SamplesPerPixel[0]];
  const [compression = NONE, orientation = 1] = [tags.Compression[0], tags.Orientation[0]];
  const photometric = tags.PhotometricInterpretation[0] ?? (samples > 2 ? RGB : GREY);
  if (width * height === 0) throw damaged("Its directory gives no size.");
  const forDisplay = DISPLAY_COMPRESSIONS.includes(compression) || photometric === YCBCR;
  if (![NONE, LZW, DEFLATE, OLD_DEFLATE, PACK_BITS, LERC, ZSTANDARD, ...DISPLAY_COMPRESSIONS].includes(compression)) {
    const name = COMPRESSION_NAMES[compression] ?? `type ${compression}`;
    throw unsupported(`${name} compression`, "Save it with LZW, Deflate or no compression.");
  }
  if (![WHITE_IS_ZERO, GREY, RGB, PALETTE, CMYK, YCBCR].includes(photometric)) {
    const model = [8, 9, 10].includes(photometric) ? "Lab colour" : `photometric interpretation ${photometric}`;
    throw unsupported(model, "Save it as RGB or grey.");
  }
  if (samples < (photometric === CMYK ? 4 : photometric === RGB ? 3 : 1)) throw damaged("It has too few channels.");
  if (samples > MOST_SAMPLES) throw unsupported(`${samples} channels`, "Save the ones you need on their own.");

  const { depth, format, bits: sampleBits } = sampleType(tags);
  if (forDisplay && sampleBits > 8) throw unsupported(`JPEG or YCbCr at ${depth} bits`, "Save it as RGB with Deflate.");
  if (format !== UNSIGNED && photometric === PALETTE) throw damaged("Its palette indices are not unsigned.");
  const predictor = [LZW, DEFLATE, OLD_DEFLATE, ZSTANDARD].includes(compression) ? (tags.Predictor[0] ?? 1) : 1;
  if (
    !(predictor <= 1 || (predictor === 2 && [8, 16, 32, 64].includes(depth)) || (predictor === 3 && format === FLOAT))
  ) {
    throw unsupported(`predictor ${predictor} at ${depth} bits`, "Save it without a predictor.");
  }
  const { palette, bits } =
    photometric === PALETTE ? readPalette(tags, depth) : { palette: undefined, bits: sampleBits };
  const planes = tags.PlanarConfiguration[0] === 2 ? samples : 1;
  const blocks = readBlocks(tags, { width, height }, planes, file.length);

  return {
    header: describe(tags, { width, height, orientation, photometric, samples, format, depth, palette }, bits),
    ...{ tags, width, height, orientation, compression, predictor, photometric, forDisplay },
    ...{ depth, format, samples, planes, palette, ...blocks },
  };
}

/** What turns a stored value into a sample of `bits`. */
export function sampleScale(format: number, depth: number, bits: Bits): number {
  return format === UNSIGNED ? (bits === 32 ? 1 : 2 ** bits - 1) / (2 ** depth - 1) : 1;
}
