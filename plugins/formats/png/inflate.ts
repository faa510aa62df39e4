import { type SourceFile, zlib } from "texmill/sdk";
import { tooLong, tooShort } from "../errors.js";
import { explainInflate, inflate } from "../inflate.js";
import { BLOCK_BYTES, readPixelData } from "./chunks.js";

/** For a small image, the trip to another thread costs more than it saves. */
async function* inflateAtOnce(file: SourceFile, expected: number): AsyncGenerator<Uint8Array> {
  let whole: Uint8Array = new Uint8Array();
  for await (const piece of readPixelData(file)) whole = piece; // The file fits in one.
  yield inflate(whole, expected);
}

/** Hands `consume` exactly `expected` bytes of filtered rows, piece by piece. */
export async function inflatePixels(
  file: SourceFile,
  expected: number,
  consume: (piece: Uint8Array) => void,
): Promise<void> {
  const isSmall = Math.max(expected, file.length) <= BLOCK_BYTES;
  let received = 0;
  try {
    for await (const piece of isSmall ? inflateAtOnce(file, expected) : zlib.inflateStream(readPixelData(file))) {
      received += piece.length;
      if (received > expected) throw tooLong();
      consume(piece);
    }
  } catch (error) {
    throw explainInflate(error);
  }
  if (received < expected) throw tooShort();
}
