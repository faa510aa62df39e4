// JPEG, WebP, GIF and AVIF go through sharp, which is loaded only when one of them is met.
import type { Sharp, SharpOptions } from "sharp";
import type { DecodeContext, EncodeContext, Header, HeaderContext, Raster } from "texmill/sdk";
import { bytesOf } from "../bytes.js";
import { damaged } from "../errors.js";

/** Flaws that cameras and old programs leave in a JPEG whose pixels are whole. */
const TOLERATED =
  /Invalid SOS parameters for sequential JPEG|unknown JFIF revision|extraneous bytes before marker 0x(?!d[0-7])../;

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
    throw damaged(`It cannot be decoded: ${cause.replace(/^Input buffer (has )?|[:.\s]+$/g, "")}.`);
  }
}

export async function readHeader({ file }: HeaderContext): Promise<Header> {
  const { autoOrient, depth } = await explained((await open(await file.read(), { failOn: "error" })).metadata());
  return { ...autoOrient, bits: depth === "ushort" ? 16 : 8 };
}

/** libvips widens 10 and 12 bits by a shift, which leaves white short of 65535. */
function stretch(samples: Uint16Array, depth: number): void {
  const [shift, scale] = [16 - depth, 65535 / (2 ** depth - 1)];
  for (let at = 0; at < samples.length; at++) samples[at] = Math.round(((samples[at] as number) >> shift) * scale);
}

export async function decode({ file, header, createRaster, warn }: DecodeContext): Promise<Raster> {
  const bytes = await file.read();
  const {
    channels,
    pages = 1,
    bitsPerSample = 16,
  } = await explained((await open(bytes, { failOn: "error" })).metadata());
  if (pages > 1) warn(`It has ${pages} frames, of which the first was read.`);
  const deep = header.bits === 16;
  const space = channels === 1 ? (deep ? "grey16" : "b-w") : deep ? "rgb16" : "srgb";
  const pixels = async (failOn: SharpOptions["failOn"]) =>
    (await open(bytes, { failOn, autoOrient: true }))
      .toColourspace(space)
      .raw({ depth: deep ? "ushort" : "uchar" })
      .toBuffer({ resolveWithObject: true });
  const tolerate = (error: Error) => {
    const flaw = TOLERATED.exec(error.message)?.[0];
    if (!flaw) throw error;
    warn(`It was read despite a flaw (${flaw}). Check that it looks right.`);
    return pixels("error");
  };
  const { data, info } = await explained(pixels("warning").catch(tolerate));
  if (info.width !== header.width || info.height !== header.height) throw damaged("Its headers disagree on its size.");
  const raster = createRaster(info.channels);
  bytesOf(raster.data).set(data);
  if (raster.data instanceof Uint16Array && bitsPerSample < 16) stretch(raster.data, bitsPerSample);
  return raster;
}

/** The image to write, ready for one of sharp's encoders. */
export async function toSharp({ image, raster }: EncodeContext, largestSide: number): Promise<Sharp> {
  const { width, height, channels } = image;
  if (Math.max(width, height) > largestSide) {
    throw new Error(`It would be ${width}x${height}, and this format ends at ${largestSide} a side. Save it as PNG.`);
  }
  const source = await open(bytesOf((await raster()).data), {
    raw: { width, height, channels: channels as 1 | 3 | 4 },
  });
  return channels === 1 ? source.toColourspace("b-w") : source;
}
