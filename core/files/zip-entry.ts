import type { SourceFile } from "../../sdk/files.js";
import { zlib } from "../../sdk/zlib.js";
import { failed } from "../base/errors.js";
import type { ZipEntry } from "./zip-directory.js";

const MOST_GIB = 2;
/** Deflate cannot shrink anything further. */
const MOST_RATIO = 1032;
const PIECE_BYTES = 64 << 10;
const LOCAL_HEADER = 0x04034b50;
const [STORED, DEFLATED] = [0, 8];

/** Gives nothing unless the stream holds exactly `size` bytes. The SDK's zlib inflates no raw streams. */
async function inflate(packed: Uint8Array, size: number): Promise<Uint8Array | undefined> {
  let [taken, filled] = [0, 0];
  const source = new ReadableStream({
    pull: (stream) =>
      taken < packed.length ? stream.enqueue(packed.subarray(taken, (taken += PIECE_BYTES))) : stream.close(),
  });
  const reader = source.pipeThrough<Uint8Array>(new DecompressionStream("deflate-raw")).getReader();
  const bytes = new Uint8Array(size);
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      if (filled + piece.value.length > size) return void (await reader.cancel());
      bytes.set(piece.value, filled);
      filled += piece.value.length;
    }
  } catch {
    return undefined;
  }
  return filled === size ? bytes : undefined;
}

/** The content of one file in a zip, checked against its size and checksum. `file` is its path as it is shown. */
export async function unpack(zip: SourceFile, entry: ZipEntry, file: string): Promise<Uint8Array> {
  const { offset, packedSize, size, method } = entry;
  const refuse = (cause: string) => failed(`The file cannot be read. ${cause}`, { file });
  const remedy = "Unpack the zip, and name the folder.";
  if (entry.isEncrypted) throw refuse(`It has a password. ${remedy}`);
  if (method !== STORED && method !== DEFLATED)
    throw refuse(`It is packed by method ${method}, not Deflate. ${remedy}`);
  if (Math.max(size, packedSize) >= MOST_GIB * 2 ** 30)
    throw refuse(`A file in a zip must be under ${MOST_GIB} GiB. ${remedy}`);

  const damaged = refuse("It does not unpack to what the zip says of it. Download the zip again.");
  if (offset + 30 > zip.length || size > packedSize * MOST_RATIO) throw damaged;
  const header = new DataView((await zip.read(offset, 30)).buffer);
  if (header.getUint32(0, true) !== LOCAL_HEADER) throw damaged;
  const packed = await zip.read(offset + 30 + header.getUint16(26, true) + header.getUint16(28, true), packedSize);
  const bytes = method === STORED ? packed : await inflate(packed, size);
  if (bytes?.length !== size || zlib.crc32(bytes) !== entry.crc) throw damaged;
  return bytes;
}
