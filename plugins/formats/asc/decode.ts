import type { DecodeContext, Raster } from "texmill/sdk";
import { readExactly, textOf } from "../bytes.js";
import { readPrinted } from "../printed-number.js";
import { atLine, readHeader } from "./header.js";

const PIECE_BYTES = 1 << 20;
const [LINE_FEED, RETURN, SPACE, MINUS, POINT, ZERO] = [10, 13, 32, 45, 46, 48];
/** A double holds a whole number of this many digits exactly, and so does each power of ten up to it. */
const EXACT_DIGITS = 15;

/** Plain decimals are nearly all of a grid, and are read with no string. Any other word gives nothing. */
function readPlain(bytes: Uint8Array, start: number, end: number): number | undefined {
  const isNegative = bytes[start] === MINUS;
  let whole = 0;
  let digits = 0;
  let divisor = 0;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const digit = (bytes[at] as number) - ZERO;
    if (digit >= 0 && digit <= 9) {
      whole = whole * 10 + digit;
      digits++;
      divisor *= 10;
    } else if (bytes[at] === POINT && divisor === 0) divisor = 1;
    else return undefined;
  }
  return digits === 0 || digits > EXACT_DIGITS ? undefined : (isNegative ? -whole : whole) / (divisor || 1);
}

function notANumber(line: number, word: string): Error {
  const cause = `holds ${JSON.stringify(word.slice(0, 40))}, which is not a number.`;
  return /[,;]/.test(word) ? atLine(line, cause, "Separate the values with spaces.") : atLine(line, cause);
}

/** A row may take several lines, or share one: only the order of the values counts. */
export async function decodeAsc({ file, createRaster, pause }: DecodeContext): Promise<Raster> {
  let { start: offset, line } = await readHeader(file);
  const raster = createRaster(1);
  const { width, height, data } = raster;
  const expected = `the ${width}x${height} values that the header gives.`;
  let [count, lastLine, previous] = [0, line, 0];

  while (offset < file.length) {
    await pause();
    const bytes = await readExactly(file, offset, Math.min(PIECE_BYTES, file.length - offset));
    // A word that the piece's end cuts is left for the next.
    const length =
      offset + bytes.length < file.length ? bytes.findLastIndex((byte) => byte <= SPACE) + 1 : bytes.length;
    if (length === 0) throw notANumber(line, textOf(bytes, 0, 40));
    for (let at = 0; at < length; previous = bytes[at++] as number) {
      const byte = bytes[at] as number;
      if (byte === RETURN || (byte === LINE_FEED && previous !== RETURN)) line++;
      if (byte <= SPACE) continue;
      const start = at;
      while (at + 1 < length && (bytes[at + 1] as number) > SPACE) at++;
      const value = readPlain(bytes, start, at + 1) ?? readPrinted(textOf(bytes, start, at + 1));
      if (value === undefined) throw notANumber(line, textOf(bytes, start, at + 1));
      if (count === data.length) throw atLine(line, `goes past ${expected}`, "Correct ncols or nrows.");
      data[count++] = value;
      lastLine = line;
    }
    offset += length;
  }
  if (count === data.length) return raster;
  throw atLine(
    lastLine,
    `ends after ${count} of ${expected}`,
    "It may be damaged: download it again, or correct its size.",
  );
}
