import { type EncodeContext, type StripTask, zlib } from "texmill/sdk";
import { bytesOf } from "../bytes.js";
import { swapBytes } from "../swap-bytes.js";
import type { Options } from "./directory.js";
import { checkMarker, markHoles, maskOf } from "./holes.js";
import { predictFloats, predictIntegers } from "./predictors.js";

const PLAIN_STRIP_BYTES = 2 << 20;

interface Strip {
  readonly bytes: Uint8Array;
  readonly rows: number;
  readonly mask: Uint8Array | undefined;
  /** A visible pixel has the value of `noData`. */
  readonly isTaken: boolean;
}

export const encodeStrip: StripTask<Options, Strip> = ({ deflate, noData, masked }, strip) => {
  const { data, channels, isTaken } =
    noData === undefined ? { ...strip, data: strip.data.slice(), isTaken: false } : markHoles(strip, noData);
  const row = strip.width * channels;
  if (!deflate) swapBytes(bytesOf(data), data.BYTES_PER_ELEMENT);
  else if (data instanceof Float32Array) predictFloats(bytesOf(data), row, channels);
  else swapBytes(bytesOf(predictIntegers(data, row, channels)), data.BYTES_PER_ELEMENT);
  const bytes = deflate ? zlib.deflate(bytesOf(data)) : bytesOf(data);
  return { bytes, rows: strip.height, mask: masked ? maskOf(strip) : undefined, isTaken };
};

export async function* encodeTiff(
  context: EncodeContext,
  deflate: boolean,
  noData?: number,
): AsyncGenerator<Uint8Array> {
  const { width, height, bits, georeference } = context.image;
  if (noData !== undefined) checkMarker(noData, bits);
  const channels = noData === undefined ? context.image.channels : context.image.channels > 2 ? 3 : 1;
  const image = { ...context.image, channels };
  const options = { deflate, noData, masked: georeference !== undefined && bits === 32 && channels % 2 === 0 };
  const { directory } = await import("./directory.js");

  if (!deflate) {
    const rowBytes = (width * channels * bits) / 8;
    const rows = Math.min(height, Math.ceil(PLAIN_STRIP_BYTES / rowBytes));
    const bytesOfStrip = (_: unknown, index: number) => rowBytes * Math.min(rows, height - index * rows);
    yield directory(image, options, rows, Array.from({ length: Math.ceil(height / rows) }, bytesOfStrip));
  }
  const [held, masks]: [Strip[], Uint8Array[]] = [[], []];
  let isTaken = false;
  for await (const strip of context.strips(encodeStrip, options)) {
    // The directory comes first and gives each strip's length, so deflated strips are held.
    if (deflate) held.push(strip);
    else yield strip.bytes;
    if (strip.mask) masks.push(strip.mask);
    isTaken ||= strip.isTaken;
  }
  const pieces = held.map(({ bytes }) => bytes);
  const counts = pieces.map(({ length }) => length);
  if (deflate) yield directory(image, options, held[0]?.rows ?? 1, counts);
  yield* [...pieces, ...masks];
  if (isTaken) context.warn(`Some visible pixels are ${noData}, and will be read as no data. Choose another noData.`);
}
