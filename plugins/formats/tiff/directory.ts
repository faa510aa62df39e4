// utif writes the directory, always big-endian. Its own encoder of pixels stores only 8-bit RGBA.
import type { EncodeContext } from "texmill/sdk";
import utif, { type IFD } from "utif";
import { recordOf } from "../record.js";
import { georeferenceTags } from "./georeference.js";
import { maskBytes } from "./holes.js";

const [TEXT, SHORT, LONG, DOUBLE] = [2, 3, 4, 12];
/** utif drops what lies beyond this. Each strip takes 8 bytes. */
const LONGEST_DIRECTORY = 20000;

export interface Options {
  readonly deflate: boolean;
  /** The value that clear pixels get, in place of alpha. */
  readonly noData: number | undefined;
  /** Whether a transparency mask repeats the alpha. */
  readonly masked: boolean;
}

// utif lacks these tags, and its sizes end at 65,535.
Object.assign((utif as unknown as { ttypes: object }).ttypes, {
  ...{ 254: LONG, 256: LONG, 257: LONG, 270: TEXT, 317: SHORT, 339: SHORT },
  ...{
    33550: DOUBLE,
    33922: DOUBLE,
    34264: DOUBLE,
    34735: SHORT,
    34736: DOUBLE,
    34737: TEXT,
    42112: TEXT,
    42113: TEXT,
  },
});

/** The start of a file, which strips of `rows` rows and of these lengths follow, and then the mask if it has one. */
export function directory(image: EncodeContext["image"], options: Options, rows: number, counts: number[]): Uint8Array {
  const { width, height, bits, channels } = image;
  const { deflate, noData, masked } = options;
  const each = (value: number) => new Array<number>(channels).fill(value);
  const encode = (start: number) => {
    let end = start;
    const size = { t256: [width], t257: [height] };
    const tags = {
      ...size,
      t258: each(bits),
      t259: [deflate ? 8 : 1],
      t262: [channels > 2 ? 2 : 1], // RGB, or grey with black at 0
      t270: [recordOf(image)],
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
      ...georeferenceTags(image),
      ...(noData !== undefined && { t42113: [String(Math.fround(noData))] }),
    };
    const length = masked ? maskBytes(width, height) : 0;
    // 4 is a transparency mask, both as the type of an image and as its photometric interpretation.
    const mask = { t254: [4], ...size, t258: [1], t259: [1], t262: [4], t273: [end], t278: [height], t279: [length] };
    const bytes = new Uint8Array(utif.encode((masked ? [tags, mask] : [tags]) as unknown as IFD[]));
    if (bytes.length >= LONGEST_DIRECTORY || end + length >= 2 ** 32) {
      throw new Error(`It would be too large for ${deflate ? "a deflated " : ""}TIFF. Save it as EXR, PNG or raw.`);
    }
    return bytes;
  };
  return encode(encode(0).length);
}
