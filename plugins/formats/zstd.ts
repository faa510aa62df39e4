import { ZSTDDecoder } from "zstddec";
import { damaged, unsupported } from "./errors.js";

/** The decoder holds a block and its result in a memory that ends at 2 GiB. */
const LARGEST_BLOCK = 2 ** 30;

/** Gives a function that decodes Zstandard into at most `most` bytes. */
export async function loadZstd() {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  return (stored: Uint8Array, most: number): Uint8Array => {
    if (stored.length + most > LARGEST_BLOCK)
      throw unsupported("over 1 GiB of Zstandard in one piece", "Save it in tiles, or without compression.");
    // Every fault gives no bytes.
    const bytes = decoder.decode(stored, most);
    if (bytes.length === 0 || bytes.length > most) throw damaged("Its Zstandard data cannot be decoded.");
    return bytes;
  };
}
