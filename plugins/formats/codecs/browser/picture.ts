import type { DecodeContext, Header, Raster, Size } from "texmill/sdk";
import { copyOriented } from "../../orientation.js";
import { sizesDisagree, warnOfFrames } from "../codecs.js";

/** Four samples a pixel, as every codec gives them. */
export interface Rgba extends Size {
  readonly data: Uint8Array | Uint8ClampedArray | Uint16Array;
}

/** What a file's headers say. The size is as stored, before `orientation`. */
export interface Picture extends Size {
  readonly channels: 1 | 3 | 4;
  /** The bits of a sample. Default: 8. */
  readonly depth?: number;
  /** As in EXIF. Default: 1. */
  readonly orientation?: number;
  readonly frames?: number;
  decode(warn: DecodeContext["warn"]): Rgba | Promise<Rgba>;
}

/** For a sound file that only Node reads. `variant` follows "It uses". */
export const needsNode = (variant: string, remedy: string) =>
  new Error(`It uses ${variant}, which is not supported in a browser. ${remedy}, or read it in Node.`);

export const blankRgba = ({ width, height }: Size): Rgba => ({
  width,
  height,
  data: new Uint8Array(4 * width * height),
});

/** Copies what lies within `whole` of a part whose corner is at (`left`, `top`). */
export function paste(part: Rgba, whole: Rgba, left: number, top: number): void {
  const columns = Math.min(part.width, whole.width - left);
  for (let row = 0; row < Math.min(part.height, whole.height - top); row++) {
    const from = 4 * row * part.width;
    whole.data.set(part.data.subarray(from, from + 4 * columns), 4 * ((top + row) * whole.width + left));
  }
}

export function headerOf({ width, height, depth = 8, orientation = 1 }: Picture): Header {
  return { ...(orientation < 5 ? { width, height } : { width: height, height: width }), bits: depth > 8 ? 16 : 8 };
}

export async function decodePicture(picture: Picture, { createRaster, warn, pause }: DecodeContext): Promise<Raster> {
  const { width, height, channels, depth = 8, orientation = 1, frames = 1 } = picture;
  warnOfFrames(frames, warn);
  const rgba = await picture.decode(warn);
  if (rgba.width !== width || rgba.height !== height) throw sizesDisagree();
  await pause();

  const raster = createRaster(channels);
  const data = orientation === 1 ? raster.data : raster.data.slice();
  const scale = depth > 8 ? 65535 / (2 ** depth - 1) : 1;
  for (let from = 0, to = 0; to < data.length; from += 4) {
    for (let channel = 0; channel < channels; channel++) {
      data[to++] = (rgba.data[from + channel] as number) * scale + 0.5;
    }
  }
  if (orientation !== 1) copyOriented({ width, height, channels, data }, raster, orientation);
  return raster;
}
