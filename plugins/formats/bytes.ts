import { inflateSync } from "node:zlib";
import type { SourceFile } from "texmill/sdk";
import { cutOff, damaged } from "./errors.js";

/** The same memory as a `Buffer`. Node runs little-endian wherever it has WebAssembly SIMD. */
export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
  Buffer.from(buffer, byteOffset, byteLength);

/** Whether `bytes` hold the Latin-1 `text` at `offset`. */
export const hasText = (bytes: Uint8Array, text: string, offset = 0) =>
  bytesOf(bytes).toString("latin1", offset, offset + text.length) === text;

/** Exactly `length` bytes of a file, in memory of their own. */
export async function readExactly(file: SourceFile, offset: number, length: number): Promise<Buffer> {
  if (!(offset >= 0 && length >= 0 && offset + length <= file.length)) throw cutOff();
  const bytes = await file.read(offset, length);
  if (bytes.length < length) throw cutOff();
  return bytesOf(bytes);
}

/** Reverses the byte order of each sample, in place. */
export function swapBytes(bytes: Buffer, sampleBytes: number): Buffer {
  if (sampleBytes === 2) return bytes.swap16();
  if (sampleBytes === 4) return bytes.swap32();
  return sampleBytes === 8 ? bytes.swap64() : bytes;
}

export const tooLong = () => damaged("It holds more pixels than its header says.");
export const tooShort = () => damaged("It holds fewer pixels than its header says.");

/** Inflates a zlib stream of `least` to `most` bytes, and stops as soon as there are more. The result is aligned. */
export function inflate(stream: Uint8Array, least: number, most = least): Buffer {
  let bytes: Buffer;
  try {
    const chunkSize = Math.max(64, Math.min(most + 1, 1 << 20));
    bytes = inflateSync(stream, { maxOutputLength: Math.max(1, most), chunkSize });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === "ERR_BUFFER_TOO_LARGE" ? tooLong() : damaged(`Its pixel data cannot be inflated: ${message}.`);
  }
  if (bytes.length < least) throw tooShort();
  return bytes.byteOffset % 8 === 0 ? bytes : bytesOf(new Uint8Array(bytes));
}
