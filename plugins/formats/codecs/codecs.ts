// JPEG, WebP, GIF and AVIF are left to libraries that differ by platform. The `imports` of package.json choose between
// node.ts and browser/, and this is what both promise.
import type { DecodeContext, Header, Raster, SourceFile } from "texmill/sdk";
import { damaged } from "../errors.js";

export type Readable = "jpeg" | "webp" | "gif" | "avif";
export type Writable = "jpeg" | "webp";

export type Metadata = Pick<Header, "kind" | "coords" | "profile">;

export interface Codecs {
  readHeader(format: Readable, file: SourceFile): Promise<Header>;
  /** Gives the stored values, turned upright. A TIFF comes here only with JPEG, fax or YCbCr. */
  decode(format: Readable | "tiff", context: DecodeContext): Promise<Raster>;
  /**
   * A normal map or a packed mask holds its detail in the chroma, so a JPEG's is never subsampled.
   * A WebP keeps the colour under alpha 0, and is lossless without a `quality`.
   */
  encode(format: Writable, raster: Raster, quality: number | undefined): Promise<Uint8Array>;
}

/** Flaws that cameras and old programs leave in a JPEG whose pixels are whole, in libjpeg's words. */
const TOLERATED =
  /Invalid SOS parameters for sequential JPEG|unknown JFIF revision|extraneous bytes before marker 0x(?!d[0-7])../;

/** Whether a decoder's complaint is harmless. If so, it becomes a warning. */
export function tolerateFlaw(complaint: string, warn: DecodeContext["warn"]): boolean {
  const flaw = TOLERATED.exec(complaint)?.[0];
  if (flaw) warn(`It was read despite a flaw (${flaw}). Check that it looks right.`);
  return flaw !== undefined;
}

export function warnOfFrames(frames: number, warn: DecodeContext["warn"]): void {
  if (frames > 1) warn(`It has ${frames} frames, of which the first was read.`);
}

export const undecodable = (reason: string) => damaged(`It cannot be decoded: ${reason}.`);

export const sizesDisagree = () => damaged("Its headers disagree on its size.");
