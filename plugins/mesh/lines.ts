import type { MeshContext } from "texmill/sdk";
import { notANumber, onLine } from "./errors.js";
import { decode } from "./text.js";

const PIECE_BYTES = 4 << 20;
const [TAB, FEED, RETURN, SPACE, HASH, PLUS, MINUS, POINT, SLASH, ZERO] = [9, 10, 13, 32, 35, 43, 45, 46, 47, 48];
const [BACKSLASH, E, LOWER_CASE] = [92, 101, 32];
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => 10 ** exponent);
const LARGEST_FLOAT = 3.4e38;

/** A place in a line of text. It reads numbers straight from bytes, since a string for each takes most of the time. */
export class Line {
  at = 0;
  /** Counted from 1. */
  number = 1;

  constructor(readonly bytes: Uint8Array) {}

  /** Skips spaces, and tells whether anything but a comment follows. A backslash carries the line on. */
  hasMore(): boolean {
    const { bytes } = this;
    for (; ; this.next()) {
      let byte = bytes[this.at] as number;
      while (byte === SPACE || byte === TAB) byte = bytes[++this.at] as number;
      if (byte !== BACKSLASH || (bytes[this.at + 1] as number) > RETURN) return byte > SPACE && byte !== HASH;
    }
  }

  /** Goes to the start of the next line. */
  next(): void {
    const { bytes } = this;
    let { at } = this;
    while (bytes[at] !== FEED && bytes[at] !== RETURN && at < bytes.length) at++;
    this.at = at + (bytes[at] === RETURN && bytes[at + 1] === FEED ? 2 : 1);
    this.number++;
  }

  word(): string {
    this.hasMore();
    const start = this.at;
    while ((this.bytes[this.at] as number) > SPACE) this.at++;
    return decode(this.bytes.subarray(start, Math.min(this.at, start + 64)));
  }

  /** What is left of the line, without the spaces around it. */
  rest(): string {
    const start = this.at;
    while ((this.bytes[this.at] as number) >= SPACE || this.bytes[this.at] === TAB) this.at++;
    return decode(this.bytes.subarray(start, this.at)).trim();
  }

  /** A whole number that starts right here, and ends at a space or a slash. */
  integer(): number {
    const { bytes, at: start } = this;
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let at = first;
    let value = 0;
    let byte = bytes[at] as number;
    for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at] as number) value = 10 * value + byte - ZERO;
    if (at === first || (byte > SPACE && byte !== SLASH && byte !== HASH)) throw notANumber(this.word());
    this.at = at;
    return bytes[start] === MINUS ? -value : value;
  }

  float(): number {
    this.hasMore();
    const { bytes, at: start } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = first;
    let value = 0;
    let places = 0;
    let byte = bytes[at] as number;
    for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at] as number) value = 10 * value + byte - ZERO;
    const hasDigits = at > first;
    if (byte === POINT)
      for (byte = bytes[++at] as number; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at] as number, places++)
        value = 10 * value + byte - ZERO;
    if (!hasDigits || at - first >= POWERS.length) return this.rareFloat();
    if (byte > SPACE) return this.withExponent(first > start ? -value : value, places, at);
    this.at = at;
    return (first > start ? -value : value) / (POWERS[places] as number);
  }

  /** Finishes a number such as `1.5e-03`, whose digits end at `end`. STL files are full of them. */
  private withExponent(digits: number, places: number, end: number): number {
    const { bytes } = this;
    const sign = bytes[end + 1];
    const first = sign === MINUS || sign === PLUS ? end + 2 : end + 1;
    let at = first;
    let exponent = 0;
    let byte = bytes[at] as number;
    for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at] as number) exponent = 10 * exponent + byte - ZERO;
    const shift = sign === MINUS ? places + exponent : places - exponent;
    const isWhole = ((bytes[end] as number) | LOWER_CASE) === E && at > first && byte <= SPACE;
    if (!isWhole || shift < 0 || shift >= POWERS.length) return this.rareFloat();
    this.at = at;
    return digits / (POWERS[shift] as number);
  }

  private rareFloat(): number {
    const start = this.at;
    let word = "";
    for (let byte = this.bytes[start] as number; byte > SPACE && byte !== HASH; byte = this.bytes[++this.at] as number)
      if (word.length < 64) word += String.fromCharCode(byte);
    const value = word ? Number(word) : Number.NaN;
    if (!(Math.abs(value) < LARGEST_FLOAT)) throw notANumber(word);
    return value;
  }
}

/** Just past the last line that is surely whole. */
function endOfLines(bytes: Uint8Array, length: number): number {
  for (let at = length - 2; at > 1; at--) {
    const isBreak = bytes[at] === FEED || (bytes[at] === RETURN && bytes[at + 1] !== FEED);
    if (isBreak && bytes[bytes[at - 1] === RETURN ? at - 2 : at - 1] !== BACKSLASH) return at + 1;
  }
  return 0;
}

/**
 * Gives each line of a text file to `read`, from the byte `start`, where line `firstLine` begins. The file is never
 * whole in memory. What `read` throws is given the line's number. `afterPiece` is called every few megabytes.
 */
export async function readLines(
  { file, pause }: Pick<MeshContext, "file" | "pause">,
  read: (line: Line) => void,
  { start = 0, firstLine = 1, afterPiece = () => {} } = {},
): Promise<void> {
  const line = new Line(new Uint8Array(Math.min(PIECE_BYTES, file.length) + 2));
  const { bytes } = line;
  line.number = firstLine;
  for (let offset = start; offset < file.length; ) {
    const length = await file.readInto(bytes.subarray(0, -2), offset);
    if (length === 0) break;
    bytes.fill(FEED, length, length + 2);
    const end = offset + length >= file.length ? length : endOfLines(bytes, length);
    line.at = offset === 0 && bytes[0] === 0xef && bytes[1] === 0xbb ? 3 : 0;
    try {
      if (end === 0) throw new Error("It is megabytes long, so this is no text file. Export the model again.");
      for (; line.at < end; line.next()) read(line);
    } catch (error) {
      throw onLine(line.number, error);
    }
    offset += end;
    afterPiece();
    await pause();
  }
}
