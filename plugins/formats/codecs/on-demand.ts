import type { DecodeContext, EncodeContext, HeaderContext, SourceFile } from "texmill/sdk";
import { recordOf } from "../record.js";
import { type Readable, type Writable, warnOfFrames } from "./codecs.js";

const LARGEST_SIDES = { jpeg: 65500, webp: 16383 };

const load = async () => (await import("#codecs")).codecs;

/** What surrounds the pixels is read and written here, alike on every platform. */
const CONTAINERS = {
  avif: () => import("./containers/avif.js"),
  jpeg: () => import("./containers/jpeg.js"),
  webp: () => import("./containers/webp.js"),
};

/** Reads the whole file once, and gives it in the form that the codecs take. */
async function open(format: Readable, source: SourceFile) {
  const stored = await source.read();
  const { bytes, frames } =
    format === "avif" ? (await CONTAINERS.avif()).firstFrame(stored) : { bytes: stored, frames: 1 };
  const file: SourceFile = {
    name: source.name,
    length: bytes.length,
    read: async (offset = 0, length = bytes.length) => bytes.subarray(offset, offset + length),
    async readInto(target, offset) {
      const part = bytes.subarray(offset, offset + target.length);
      target.set(part);
      return part.length;
    },
  };
  return { file, bytes, frames };
}

export const readerOf = (format: Readable) => ({
  async header(context: HeaderContext) {
    const { file, bytes } = await open(format, context.file);
    const header = await (await load()).readHeader(format, file);
    return format === "gif" ? header : { ...header, ...(await CONTAINERS[format]()).readMetadata(bytes) };
  },
  async decode(context: DecodeContext) {
    const { file, frames } = await open(format, context.file);
    warnOfFrames(frames, context.warn);
    return (await load()).decode(format, { ...context, file });
  },
});

export async function encodeWith(format: Writable, { image, raster }: EncodeContext, quality: number | undefined) {
  const [{ width, height }, largest] = [image, LARGEST_SIDES[format]];
  if (Math.max(width, height) > largest) {
    throw new Error(`It would be ${width}x${height}, and this format ends at ${largest} a side. Save it as PNG.`);
  }
  const bytes = await (await load()).encode(format, await raster(), quality);
  return (await CONTAINERS[format]()).addRecord(bytes, recordOf(image));
}
