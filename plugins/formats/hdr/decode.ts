// Greg Ward, "Real Pixels", Graphics Gems II. hdrify needs Node 26, and gives pixels for a file that is cut off.
import type { DecodeContext, Header, Raster, SourceFile } from "texmill/sdk";
import { textOf } from "../bytes.js";
import { cutOff, damaged, tooLong, unsupported } from "../errors.js";
import { copyOriented } from "../orientation.js";

const LONGEST_HEADER = 65536;
/** The order of the axes in the size line, for each orientation of TIFF and EXIF. */
const AXES = ["-Y+X", "-Y-X", "+Y-X", "+Y+X", "+X-Y", "-X-Y", "-X+Y", "+X+Y"];

async function readHeader(file: SourceFile) {
  const text = textOf(await file.read(0, LONGEST_HEADER));
  const match = /\n\r?\n([-+][XY]) +(\d+) +([-+][XY]) +(\d+)[ \r]*\n/.exec(text);
  const orientation = 1 + AXES.indexOf(`${match?.[1]}${match?.[3]}`);
  if (!match || orientation === 0) throw damaged("Its header gives no size.");
  const format = /^FORMAT=\s*(\S+)/m.exec(text.slice(0, match.index))?.[1] ?? "32-bit_rle_rgbe";
  if (format !== "32-bit_rle_rgbe") throw unsupported(`the encoding ${JSON.stringify(format)}`, "Save it as RGBE.");
  const [rows, columns, start] = [Number(match[2]), Number(match[4]), match.index + match[0].length];
  if (start + 4 * rows > file.length) throw cutOff();
  return { rows, columns, start, orientation };
}

/** A row whose four bytes are coded apart, in runs. Returns where it ends. */
function readPlanes(bytes: Uint8Array, start: number, row: Uint8Array): number {
  let from = start;
  for (let plane = 0; plane < 4; plane++) {
    for (let to = plane; to < row.length; ) {
      const code = bytes[from++] ?? 1;
      const isRun = code > 128;
      const end = to + 4 * (isRun ? code - 128 : code);
      if (from + (isRun ? 1 : code) > bytes.length) throw cutOff();
      if (end > row.length + plane) throw tooLong();
      for (; to < end; to += 4) row[to] = bytes[isRun ? from : from++] as number;
      if (isRun) from++;
    }
  }
  return from;
}

/** A row of whole pixels, in which (1, 1, 1, n) repeats the last. Returns where it ends. */
function readPixels(bytes: Uint8Array, start: number, row: Uint8Array): number {
  let from = start;
  for (let to = 0, weight = 1; to < row.length; from += 4) {
    if (from + 4 > bytes.length) throw cutOff();
    const isRun = to > 0 && bytes[from] === 1 && bytes[from + 1] === 1 && bytes[from + 2] === 1;
    const end = to + 4 * (isRun ? weight * (bytes[from + 3] as number) : 1);
    if (!(end <= row.length)) throw tooLong();
    for (; to < end; to++) row[to] = (isRun ? row[to - 4] : bytes[from + (to & 3)]) as number;
    weight = isRun ? 256 * weight : 1;
  }
  return from;
}

export async function describeHdr(file: SourceFile): Promise<Header> {
  const { rows, columns, orientation } = await readHeader(file);
  return { ...(orientation < 5 ? { width: columns, height: rows } : { width: rows, height: columns }), bits: 32 };
}

export async function decodeHdr({ file, createRaster, pause }: DecodeContext): Promise<Raster> {
  const { rows, columns, start, orientation } = await readHeader(file);
  const bytes = await file.read(start);
  const raster = createRaster(3);
  const data = orientation === 1 ? raster.data : new Float32Array(raster.data.length);
  const scales = Float32Array.from({ length: 256 }, (_, exponent) => (exponent === 0 ? 0 : 2 ** (exponent - 136)));
  const row = new Uint8Array(4 * columns);
  for (let from = 0, to = 0; to < data.length; ) {
    await pause();
    const length = 256 * (bytes[from + 2] ?? 0) + (bytes[from + 3] ?? 0);
    const planar = columns >= 8 && bytes[from] === 2 && bytes[from + 1] === 2 && length < 32768;
    if (planar && length !== columns) throw damaged("One of its rows has the wrong length.");
    from = planar ? readPlanes(bytes, from + 4, row) : readPixels(bytes, from, row);
    for (let at = 0; at < row.length; at += 4) {
      const scale = scales[row[at + 3] as number] as number;
      for (let color = 0; color < 3; color++) data[to++] = (row[at + color] as number) * scale;
    }
  }
  if (orientation !== 1) copyOriented({ width: columns, height: rows, channels: 3, data }, raster, orientation);
  return raster;
}
