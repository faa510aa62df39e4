// utif writes the directory, always big-endian. Its own encoder of pixels stores only 8-bit RGBA.
import { type EncodeContext, type StripTask, zlib } from "texmill/sdk";
import type { IFD } from "utif";
import { bytesOf } from "../bytes.js";
import { swapBytes } from "../swap-bytes.js";
import { predictFloats, predictIntegers } from "./predictors.js";

const [SHORT, LONG] = [3, 4];
/** utif's directory ends at 20,000 bytes, and each strip takes 8. */
const MOST_STRIPS = 2400;
const PLAIN_STRIP_BYTES = 2 << 20;

export const encodeStrip: StripTask<boolean, { bytes: Uint8Array; rows: number }> = (deflate, strip) => {
  const { width, height: rows, channels } = strip;
  const data = strip.data.slice();
  if (!deflate) return { rows, bytes: swapBytes(bytesOf(data), data.BYTES_PER_ELEMENT) };
  if (data instanceof Float32Array) predictFloats(bytesOf(data), width * channels, channels);
  else swapBytes(bytesOf(predictIntegers(data, width * channels, channels)), data.BYTES_PER_ELEMENT);
  return { rows, bytes: zlib.deflate(bytesOf(data)) };
};

async function directory({ image }: EncodeContext, deflate: boolean, rows: number, counts: number[]) {
  const { width, height, bits, channels } = image;
  if (counts.length > MOST_STRIPS || counts.reduce((sum, count) => sum + count, 20000) >= 2 ** 32) {
    throw new Error(`It would be too large for ${deflate ? "a deflated " : ""}TIFF. Save it as EXR, PNG or raw.`);
  }
  const { default: utif } = await import("utif");
  // utif lacks the predictor and sample format tags, and its sizes end at 65,535.
  Object.assign((utif as unknown as { ttypes: object }).ttypes, { 256: LONG, 257: LONG, 317: SHORT, 339: SHORT });
  const each = (value: number) => new Array<number>(channels).fill(value);
  const encode = (start: number) => {
    let end = start;
    const tags = {
      t256: [width],
      t257: [height],
      t258: each(bits),
      t259: [deflate ? 8 : 1],
      t262: [channels > 2 ? 2 : 1], // RGB, or grey with black at 0
      t273: counts.map((count) => (end += count) - count),
      t277: [channels],
      t278: [rows],
      t279: counts,
      t282: [72],
      t283: [72],
      t284: [1], // interleaved
      t296: [2], // the resolution is per inch
      ...(deflate && { t317: [bits === 32 ? 3 : 2] }),
      ...(channels % 2 === 0 && { t338: [2] }), // unassociated alpha
      t339: each(bits === 32 ? 3 : 1), // float, or unsigned
    };
    return new Uint8Array(utif.encode([tags as unknown as IFD]));
  };
  return encode(encode(0).length);
}

export async function* encodeTiff(context: EncodeContext, deflate: boolean): AsyncGenerator<Uint8Array> {
  if (deflate) {
    // The directory comes first and gives each strip's length, so the strips are held.
    const strips = [];
    for await (const strip of context.strips(encodeStrip, true)) strips.push(strip);
    const counts = strips.map(({ bytes }) => bytes.length);
    yield await directory(context, true, strips[0]?.rows ?? 1, counts);
    for (const { bytes } of strips) yield bytes;
    return;
  }
  const { width, height, bits, channels } = context.image;
  const rowBytes = (width * channels * bits) / 8;
  const rows = Math.min(height, Math.ceil(PLAIN_STRIP_BYTES / rowBytes));
  const bytesOfStrip = (_: unknown, index: number) => rowBytes * Math.min(rows, height - index * rows);
  yield await directory(context, false, rows, Array.from({ length: Math.ceil(height / rows) }, bytesOfStrip));
  for await (const { bytes } of context.strips(encodeStrip, false)) yield bytes;
}
