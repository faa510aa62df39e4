import type { Sharp, SharpOptions } from "sharp";
import type { DecodeContext, Header, Raster, SourceFile } from "texmill/sdk";
import { bytesOf } from "../bytes.js";
import { type Codecs, sizesDisagree, tolerateFlaw, undecodable, warnOfFrames } from "./codecs.js";

async function open(bytes: Uint8Array, options: SharpOptions): Promise<Sharp> {
  const { default: sharp } = await import("sharp");
  // The host has its own limit on pixels, and a profile must not change the stored values.
  return sharp(bytes, { limitInputPixels: false, ignoreIcc: true, ...options });
}

async function explained<T>(work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    const [cause = ""] = (error as Error).message.split("\n");
    throw undecodable(cause.replace(/^Input buffer (has )?|[:.\s]+$/g, ""));
  }
}

async function readHeader(file: SourceFile): Promise<Header> {
  const { autoOrient, depth } = await explained((await open(await file.read(), { failOn: "error" })).metadata());
  return { ...autoOrient, bits: depth === "ushort" ? 16 : 8 };
}

/** libvips widens 10 and 12 bits by a shift, which leaves white short of 65535. */
function stretch(samples: Uint16Array, depth: number): void {
  const [shift, scale] = [16 - depth, 65535 / (2 ** depth - 1)];
  for (let at = 0; at < samples.length; at++) samples[at] = Math.round(((samples[at] as number) >> shift) * scale);
}

async function decode({ file, header, createRaster, warn }: DecodeContext): Promise<Raster> {
  const bytes = await file.read();
  const {
    channels,
    pages = 1,
    bitsPerSample = 16,
  } = await explained((await open(bytes, { failOn: "error" })).metadata());
  warnOfFrames(pages, warn);
  const deep = header.bits === 16;
  const space = channels === 1 ? (deep ? "grey16" : "b-w") : deep ? "rgb16" : "srgb";
  const pixels = async (failOn: SharpOptions["failOn"]) =>
    (await open(bytes, { failOn, autoOrient: true }))
      .toColourspace(space)
      .raw({ depth: deep ? "ushort" : "uchar" })
      .toBuffer({ resolveWithObject: true });
  const tolerate = (error: Error) => {
    if (!tolerateFlaw(error.message, warn)) throw error;
    return pixels("error");
  };
  const { data, info } = await explained(pixels("warning").catch(tolerate));
  if (info.width !== header.width || info.height !== header.height) throw sizesDisagree();
  const raster = createRaster(info.channels);
  bytesOf(raster.data).set(data);
  if (raster.data instanceof Uint16Array && bitsPerSample < 16) stretch(raster.data, bitsPerSample);
  return raster;
}

async function openRaster({ width, height, channels, data }: Raster): Promise<Sharp> {
  const source = await open(bytesOf(data), { raw: { width, height, channels: channels as 1 | 3 | 4 } });
  return channels === 1 ? source.toColourspace("b-w") : source;
}

/** sharp tells the formats apart by itself. */
export const codecs: Codecs = {
  readHeader: (_, file) => readHeader(file),
  decode: (_, context) => decode(context),
  async encode(format, raster, quality) {
    const source = await openRaster(raster);
    if (format === "jpeg") return source.jpeg({ quality, chromaSubsampling: "4:4:4" }).toBuffer();
    const mode = quality === undefined ? { lossless: true } : { quality, smartSubsample: true };
    return source.webp({ ...mode, exact: true }).toBuffer();
  },
};
