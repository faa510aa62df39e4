import type { EncodeContext, StripTask } from "texmill/sdk";
import { toBgr } from "../bit-fields.js";
import { viewOf } from "../bytes.js";
import { recordOf } from "../record.js";
import { writeEnding } from "./developer-area.js";
import { GREY, HEADER_BYTES, RLE, TRUE_COLOR } from "./header.js";

const LARGEST_SIDE = 65535;
const LONGEST_PACKET = 128;

/** Packets end with their row. A run starts at three like pixels, since a shorter one may save nothing. */
function packRuns(pixels: Uint8Array, width: number, channels: number): Uint8Array {
  const packets = new Uint8Array(2 * pixels.length);
  const runAt = (start: number, end: number) => {
    let at = start + channels;
    while (at < end && pixels[at] === pixels[at - channels]) at++;
    return Math.floor((at - start) / channels);
  };
  let to = 0;
  for (let from = 0; from < pixels.length; ) {
    const rowEnd = from - (from % (width * channels)) + width * channels;
    const limit = Math.min(rowEnd, from + LONGEST_PACKET * channels);
    const run = runAt(from, limit);
    let end = from + channels;
    if (run < 3) while (end < limit && runAt(end, limit) < 3) end += channels;
    packets[to++] = run < 3 ? (end - from) / channels - 1 : 127 + run;
    for (let at = from; at < end; at++) packets[to++] = pixels[at] as number;
    from = run < 3 ? end : from + run * channels;
  }
  return packets.slice(0, to);
}

export const encodeStrip: StripTask<boolean, Uint8Array> = (rle, strip) => {
  const pixels = toBgr(strip, strip.width * strip.channels, true);
  return rle ? packRuns(pixels, strip.width, strip.channels) : pixels;
};

/** The bottom row comes first, as some engines assume whatever the header says. */
export async function* encodeTga({ image, strips }: EncodeContext, rle: boolean): AsyncGenerator<Uint8Array> {
  const { width, height, channels } = image;
  if (Math.max(width, height) > LARGEST_SIDE) {
    throw new Error(`It would be ${width}x${height}, and TGA ends at ${LARGEST_SIDE} a side. Save it as PNG.`);
  }
  const header = new Uint8Array(HEADER_BYTES);
  header[2] = (channels === 1 ? GREY : TRUE_COLOR) + (rle ? RLE : 0);
  viewOf(header).setUint16(12, width, true);
  viewOf(header).setUint16(14, height, true);
  header.set([8 * channels, channels === 4 ? 8 : 0], 16);
  const held: Uint8Array[] = [];
  for await (const strip of strips(encodeStrip, rle)) held.push(strip);
  const end = held.reduce((sum, { length }) => sum + length, HEADER_BYTES);
  yield* [header, ...held.reverse(), writeEnding(recordOf(image), end)];
}
