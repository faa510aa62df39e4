// By TIFF Technical Note 2: each strip or tile is a JPEG, and the tables that they share are stored once.
import type { DecodeContext } from "texmill/sdk";
import { concat, readExactly } from "../../bytes.js";
import { GREY, JPEG, RGB, readLayout, YCBCR } from "../../tiff/layout.js";
import { sizesDisagree } from "../codecs.js";
import { blankRgba, needsNode, type Picture, paste } from "./picture.js";
import { parseJpeg } from "./read-jpeg.js";

const START_OF_IMAGE = Uint8Array.of(0xff, 0xd8);

/** Adobe's marker, which tells libjpeg whether the components are YCbCr. Only the TIFF directory knows. */
const colorMarker = (isYcbcr: boolean) =>
  Uint8Array.of(0xff, 0xee, 0, 14, ...new TextEncoder().encode("Adobe"), 0, 100, 0, 0, 0, 0, isYcbcr ? 1 : 0);

export async function parseTiff({ file, pause }: DecodeContext): Promise<Picture> {
  const layout = await readLayout(file);
  const { width, height, compression, photometric, samples, planes, block, offsets, counts, orientation } = layout;
  const isPlain = samples === 1 ? photometric === GREY : samples === 3 && [RGB, YCBCR].includes(photometric);
  if (compression !== JPEG)
    throw needsNode("fax compression, or YCbCr without JPEG", "Save it as RGB or grey with LZW");
  if (!isPlain || planes > 1) throw needsNode("JPEG with alpha, inks or planes", "Save it with LZW");
  const tables = Uint8Array.from(layout.tags.JPEGTables.slice(2, -2));
  const lead = concat([START_OF_IMAGE, colorMarker(photometric === YCBCR), tables]);
  return {
    ...{ width, height, orientation: orientation >= 1 && orientation <= 8 ? orientation : 1 },
    channels: samples === 1 ? 1 : 3,
    async decode(warn) {
      const [whole, across] = [blankRgba(layout), Math.ceil(width / block.width)];
      for (let index = 0; index < across * Math.ceil(height / block.height); index++) {
        await pause();
        const [left, top] = [(index % across) * block.width, Math.floor(index / across) * block.height];
        const stored = await readExactly(file, offsets[index] ?? 0, counts[index] ?? 0);
        const part = parseJpeg(concat([lead, stored.subarray(START_OF_IMAGE.length)]));
        const fits = part.height <= block.height && part.height >= Math.min(block.height, height - top);
        if (part.width !== block.width || !fits) throw sizesDisagree();
        paste(await part.decode(warn), whole, left, top);
      }
      return whole;
    },
  };
}
