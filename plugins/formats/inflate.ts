import { zlib } from "texmill/sdk";
import { damaged, tooLong, tooShort } from "./errors.js";

/** Words a fault in a zlib stream as damage to the file. Other errors stay as they are. */
export const explainInflate = (error: unknown) =>
  error instanceof SyntaxError ? damaged(`Its pixel data cannot be inflated: ${error.message}.`) : error;

/** Inflates a zlib stream of `least` to `most` bytes, and stops as soon as there are more. The result is aligned. */
export function inflate(stream: Uint8Array, least: number, most = least): Uint8Array {
  let bytes: Uint8Array;
  try {
    bytes = zlib.inflate(stream, { maxLength: most });
  } catch (error) {
    throw error instanceof RangeError ? tooLong() : explainInflate(error);
  }
  if (bytes.length < least) throw tooShort();
  return bytes.byteOffset % 8 === 0 ? bytes : bytes.slice();
}
