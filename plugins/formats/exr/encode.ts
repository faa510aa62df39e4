// Each row is a ZIP chunk of its own, so that strips of any height can be encoded on any thread.
import { type EncodeContext, type StripTask, zlib } from "texmill/sdk";
import { bytesOf, concat, fromText } from "../bytes.js";
import { LARGEST_HALF, toHalf } from "../half.js";
import { recordOf } from "../record.js";
import { scramble } from "./zip.js";

/** The attribute by which a file says that its colour was not multiplied by alpha. */
export const STRAIGHT_ALPHA = "straightAlpha";
/** The attribute that holds the record of a map's kind. */
export const RECORD = "texmill";

/** For each channel count. A file lists channels by name, which is the reverse of a raster's order. */
const NAMES = ["Y", "AY", "BGR", "ABGR"];

interface Options {
  readonly half: boolean;
  readonly associate: boolean;
}

const integers = (...values: number[]) => bytesOf(Int32Array.from(values));
const floats = (...values: number[]) => bytesOf(Float32Array.from(values));
const attribute = (name: string, type: string, value: Uint8Array) => [
  fromText(`${name}\0${type}\0`),
  integers(value.length),
  value,
];

export const encodeStrip: StripTask<Options, { bytes: Uint8Array; lengths: number[]; clipped: boolean }> = (
  { half, associate },
  { width, height, channels, data },
  top,
) => {
  const row = new (half ? Uint16Array : Float32Array)(width * channels);
  const pieces: Uint8Array[] = [];
  const lengths: number[] = [];
  let clipped = false;
  for (let y = 0; y < height; y++) {
    for (let channel = channels - 1, to = 0; channel >= 0; channel--) {
      const toAlpha = associate ? channels - 1 - channel : 0;
      for (let from = y * row.length + channel; from < (y + 1) * row.length; from += channels) {
        const alpha = toAlpha > 0 ? (data[from + toAlpha] as number) : 1;
        let value = (data[from] as number) * (alpha > 0 ? alpha : 1);
        if (half && Math.abs(value) > LARGEST_HALF && Number.isFinite(value)) {
          value = Math.sign(value) * LARGEST_HALF;
          clipped = true;
        }
        row[to++] = half ? toHalf(value) : value;
      }
    }
    const packed = zlib.deflate(scramble(bytesOf(row)), { level: 4 });
    const stored = packed.length < row.byteLength ? packed : bytesOf(row).slice();
    pieces.push(integers(top + y, stored.length), stored);
    lengths.push(8 + stored.length);
  }
  return { bytes: concat(pieces), lengths, clipped };
};

export async function* encodeExr({ image, strips, warn }: EncodeContext, options: Options): AsyncGenerator<Uint8Array> {
  const { width, height, channels } = image;
  const list = [...(NAMES[channels - 1] ?? "")].flatMap((name) => [
    fromText(`${name}\0`),
    integers(options.half ? 1 : 2, 0, 1, 1),
  ]);
  const window = integers(0, 0, width - 1, height - 1);
  const header = concat([
    fromText("v/1\x01\x02\0\0\0"),
    ...attribute("channels", "chlist", concat([...list, Uint8Array.of(0)])),
    ...attribute("compression", "compression", Uint8Array.of(2)),
    ...attribute("dataWindow", "box2i", window),
    ...attribute("displayWindow", "box2i", window),
    ...attribute("lineOrder", "lineOrder", Uint8Array.of(0)),
    ...attribute("pixelAspectRatio", "float", floats(1)),
    ...attribute("screenWindowCenter", "v2f", floats(0, 0)),
    ...attribute("screenWindowWidth", "float", floats(1)),
    ...(channels % 2 === 0 && !options.associate ? attribute(STRAIGHT_ALPHA, "int", integers(1)) : []),
    ...attribute(RECORD, "string", fromText(recordOf(image))),
    Uint8Array.of(0),
  ]);

  // The table of offsets comes before the chunks, so they are held.
  const held = [];
  for await (const strip of strips(encodeStrip, options)) held.push(strip);
  if (held.some(({ clipped }) => clipped))
    warn(`Values beyond ${LARGEST_HALF} were cut off. Leave out half to keep them.`);
  let end = header.length + 8 * height;
  const lengths = held.flatMap((strip) => strip.lengths);
  const offsets = BigUint64Array.from(lengths, (length) => BigInt((end += length) - length));
  yield* [header, bytesOf(offsets), ...held.map(({ bytes }) => bytes)];
}
