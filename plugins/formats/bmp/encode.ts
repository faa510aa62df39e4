import type { EncodeContext, StripTask } from "texmill/sdk";
import { toBgr } from "../bit-fields.js";
import { fromText, setLittle, viewOf } from "../bytes.js";

const PIXELS_PER_METRE = 2835;

export const encodeStrip: StripTask<number, Uint8Array> = (rowBytes, strip) => toBgr(strip, rowBytes, true);

/** Grey has a palette, and alpha needs the masks of a version 4 header, with or without BI_BITFIELDS. */
export async function* encodeBmp({ image, strips }: EncodeContext, bitfields: boolean): AsyncGenerator<Uint8Array> {
  const { width, height, channels } = image;
  const rowBytes = 4 * Math.ceil((width * channels) / 4);
  const [version, entries] = [channels === 4 ? 108 : 40, channels === 1 ? 256 : 0];
  const header = new Uint8Array(14 + version + 4 * entries);
  const length = header.length + rowBytes * height;
  if (length >= 2 ** 32) throw new Error("It would be over 4 GiB, where BMP ends. Save it as PNG.");

  const planesAndDepth = 1 | ((8 * channels) << 16);
  const fields = [
    ...[length, 0, header.length, version, width, height, planesAndDepth, channels === 4 && bitfields ? 3 : 0],
    ...[rowBytes * height, PIXELS_PER_METRE, PIXELS_PER_METRE, entries, 0],
    ...(channels === 4 ? [0xff0000, 0xff00, 0xff, 0xff000000, viewOf(fromText("sRGB")).getUint32(0)] : []),
    ...Array.from({ length: entries }, (_, grey) => grey * 0x010101),
  ];
  header.set(fromText("BM"));
  for (const [index, field] of fields.entries()) setLittle(header, 2 + 4 * index, 4, field);

  const held: Uint8Array[] = [];
  for await (const strip of strips(encodeStrip, rowBytes)) held.push(strip);
  yield* [header, ...held.reverse()];
}
