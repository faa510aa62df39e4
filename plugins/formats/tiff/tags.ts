import { GeoTIFF, globals, registerTag } from "geotiff";
import type { SourceFile } from "texmill/sdk";
import { cutOff, damaged } from "../errors.js";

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
] as const;

/** The first image's tags. Each is a list of whole numbers, which is empty where the tag is absent. */
export type Tags = Readonly<Record<(typeof NAMES)[number], readonly number[]>> & {
  readonly littleEndian: boolean;
  readonly noData: number | undefined;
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
    const tags = Object.fromEntries(await Promise.all(lists));
    const noData = Number.parseFloat(String(await fileDirectory.loadValue("GDAL_NODATA")));
    return {
      ...tags,
      littleEndian: tiff.littleEndian,
      noData: Number.isNaN(noData) ? undefined : noData,
    };
  } catch (error) {
    const { message } = error as Error;
    if (/outside the bounds/.test(message)) throw cutOff();
    throw damaged(`Its directory cannot be read: ${message.replace(/\.$/, "")}.`);
  }
}
