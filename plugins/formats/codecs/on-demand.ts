import type { DecodeContext, EncodeContext, HeaderContext } from "texmill/sdk";
import type { Readable, Writable } from "./codecs.js";

const LARGEST_SIDES = { jpeg: 65500, webp: 16383 };

const load = async () => (await import("#codecs")).codecs;

export const readerOf = (format: Readable) => ({
  header: async ({ file }: HeaderContext) => (await load()).readHeader(format, file),
  decode: async (context: DecodeContext) => (await load()).decode(format, context),
});

export async function encodeWith(format: Writable, { image, raster }: EncodeContext, quality: number | undefined) {
  const [{ width, height }, largest] = [image, LARGEST_SIDES[format]];
  if (Math.max(width, height) > largest) {
    throw new Error(`It would be ${width}x${height}, and this format ends at ${largest} a side. Save it as PNG.`);
  }
  return (await load()).encode(format, await raster(), quality);
}
