// TGA 2.0 lets a program keep fields of its own after the pixels. The ID field would serve too, but it moves the pixels,
// which simple readers do not expect, and editors keep it as a comment.
import type { SourceFile } from "texmill/sdk";
import { concat, fromText, getLittle, hasText, setLittle, textOf } from "../bytes.js";
import { SIGNATURE } from "./header.js";

/** "tx". Tags below 32768 are for anyone's use. */
const TAG = 0x7478;
const DIRECTORY_BYTES = 12;
const FOOTER_BYTES = 8 + SIGNATURE.length;
const LONGEST_TEXT = 255;

/** All that follows the pixels, which end at `start`: the text, a directory of that one field, and the footer. */
export function writeEnding(text: string, start: number): Uint8Array {
  const numbers = new Uint8Array(DIRECTORY_BYTES + 8);
  // Offsets have 32 bits, and 0 says that there is no directory.
  const directory = start + text.length < 2 ** 32 ? start + text.length : 0;
  for (const [index, field] of [1 | (TAG << 16), start, text.length, 0, directory].entries())
    setLittle(numbers, 4 * index, 4, field);
  return concat([fromText(text), numbers, fromText(SIGNATURE)]);
}

/** The text of `writeEnding`, if the file still ends so. */
export async function readEnding(file: SourceFile): Promise<string | undefined> {
  const ending = await file.read(Math.max(0, file.length - LONGEST_TEXT - DIRECTORY_BYTES - FOOTER_BYTES));
  const directory = ending.length - FOOTER_BYTES - DIRECTORY_BYTES;
  if (directory < 0 || !hasText(ending, SIGNATURE, ending.length - SIGNATURE.length)) return undefined;
  const length = getLittle(ending, directory + 8, 4) >>> 0;
  const isOurs = getLittle(ending, directory + 2, 2) === TAG && length <= directory;
  return isOurs ? textOf(ending, directory - length, directory) : undefined;
}
