import { GeoTIFF, globals, registerTag } from "geotiff";
import type { SourceFile } from "texmill/sdk";
import { cutOff, damaged } from "../errors.js";
import { readPrinted } from "../printed-number.js";

const NAMES = [
  "ImageWidth",
  "ImageLength",
  "BitsPerSample",
  "Compression",
  "PhotometricInterpretation",
  "FillOrder",
  "StripOffsets",
  "Orientation",
  "SamplesPerPixel",
  "RowsPerStrip",
  "StripByteCounts",
  "PlanarConfiguration",
  "Predictor",
  "ColorMap",
  "TileWidth",
  "TileLength",
  "TileOffsets",
  "TileByteCounts",
  "ExtraSamples",
  "SampleFormat",
  "JPEGTables",
  "LercParameters",
] as const;
const GEO_NAMES = [
  "ModelPixelScale",
  "ModelTiepoint",
  "ModelTransformation",
  "GeoKeyDirectory",
  "GeoDoubleParams",
] as const;
const TEXT_NAMES = ["ImageDescription", "GeoAsciiParams", "GDAL_METADATA", "GDAL_NODATA"] as const;
const ICC_PROFILE = 34675;

/** The first image's tags. Each is a list of numbers or a text, which is empty where the tag is absent. */
export type Tags = Readonly<Record<(typeof NAMES | typeof GEO_NAMES)[number], readonly number[]>> &
  Readonly<Record<(typeof TEXT_NAMES)[number], string>> & {
    readonly littleEndian: boolean;
    readonly noData: number | undefined;
    readonly profile: Uint8Array | undefined;
  };

// geotiff reads an array that it has put off as little-endian in any file, so none of these may be put off.
for (const name of NAMES) {
  const tag = globals.resolveTag(name);
  registerTag(tag, name, undefined, globals.tagDefinitions[tag]?.isArray, true);
}

export async function readTags(file: SourceFile): Promise<Tags> {
  const slice = async ({ offset, length }: { offset: number; length: number }) =>
    offset < file.length ? (await file.read(offset, length)).slice().buffer : new ArrayBuffer(0);
  const source = { fetch: (slices: { offset: number; length: number }[]) => Promise.all(slices.map(slice)) };
  try {
    const tiff = await GeoTIFF.fromSource(source as unknown as Parameters<typeof GeoTIFF.fromSource>[0]);
    const { fileDirectory } = await tiff.getImage();
    const lists = NAMES.map(async (name) => {
      const value = (await fileDirectory.loadValue(name)) as number | ArrayLike<number> | undefined;
      const list = typeof value === "number" ? [value] : Array.from(value ?? []);
      if (!list.every((item) => Number.isSafeInteger(item) && item >= 0)) throw new Error(`${name} is not valid`);
      return [name, list];
    });
    // The pixels need none of these, so one that cannot be read counts as absent.
    const optional = (tag: Parameters<typeof fileDirectory.loadValue>[0]): Promise<unknown> =>
      fileDirectory.loadValue(tag).catch(() => undefined);
    const places = GEO_NAMES.map(async (name) => {
      const value = await optional(name);
      return [name, ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : []];
    });
    const texts = TEXT_NAMES.map(async (name) => [name, String((await optional(name)) ?? "").replace(/\0+$/, "")]);
    const tags = Object.fromEntries(await Promise.all([...lists, ...places, ...texts]));
    const profile = await optional(ICC_PROFILE);
    return {
      ...tags,
      littleEndian: tiff.littleEndian,
      // Some writers give a marker for each band.
      noData: readPrinted(tags.GDAL_NODATA.trim().split(/[\s\0]/)[0]),
      profile: profile instanceof Uint8Array ? profile : undefined,
    };
  } catch (error) {
    const { message } = error as Error;
    if (/outside the bounds/.test(message)) throw cutOff();
    if (/allocation failed|array length/i.test(message))
      throw damaged("A tag in its directory is longer than the file.");
    throw damaged(`Its directory cannot be read: ${message.replace(/\.$/, "")}.`);
  }
}
