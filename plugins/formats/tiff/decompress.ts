import { tooShort } from "../errors.js";
import { inflate } from "../inflate.js";
import { expandTiffLzw } from "../lzw.js";
import { unpackBits } from "../pack-bits.js";
import { type Layout, LERC, LZW, NONE, PACK_BITS, ZSTANDARD } from "./layout.js";

/** Gives at least `least` bytes. A block at the image's edge may be padded up to `most`. */
export type Decompress = (stored: Uint8Array, least: number, most: number) => Uint8Array;

/** No LZW code stands for more bytes than this, nor any byte of PackBits or Deflate. */
const LARGEST_RATIO = 4096;

function decompress(stored: Uint8Array, compression: number, least: number, most: number): Uint8Array {
  if (least > stored.length * (compression === NONE ? 1 : LARGEST_RATIO)) throw tooShort();
  if (compression === NONE) return stored;
  if (compression !== LZW && compression !== PACK_BITS) return inflate(stored, least, most);
  const bytes = new Uint8Array(most);
  if ((compression === LZW ? expandTiffLzw : unpackBits)(stored, bytes) < least) throw tooShort();
  return bytes;
}

export async function loadDecompressor(layout: Layout): Promise<Decompress> {
  const { compression } = layout;
  if (compression !== ZSTANDARD && compression !== LERC) {
    return (stored, least, most) => decompress(stored, compression, least, most);
  }
  const decode =
    compression === LERC
      ? await (await import("./lerc.js")).loadLerc(layout)
      : await (await import("../zstd.js")).loadZstd();
  return (stored, least, most) => {
    const bytes = decode(stored, most);
    if (bytes.length < least) throw tooShort();
    return bytes;
  };
}
