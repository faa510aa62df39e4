import type { SourceFile } from "texmill/sdk";
import { cutOff } from "./errors.js";

/** The same memory as bytes. Typed arrays are little-endian wherever there is WebAssembly SIMD. */
export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** The same memory as a `DataView`, which is big-endian unless it is told otherwise. */
export const viewOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
  new DataView(buffer, byteOffset, byteLength);

/** A little-endian integer of up to 4 bytes, for loops that cannot afford a `DataView`. The caller checks the bounds. */
export function getLittle(bytes: Uint8Array, offset: number, length: number): number {
  let value = 0;
  for (let byte = 0; byte < length; byte++) value |= (bytes[offset + byte] as number) << (8 * byte);
  return value;
}

export function setLittle(bytes: Uint8Array, offset: number, length: number, value: number): void {
  for (let byte = 0; byte < length; byte++) bytes[offset + byte] = value >> (8 * byte);
}

/** The Latin-1 text from `start` up to `end`. `TextDecoder` would read it as Windows-1252. */
export function textOf(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = "";
  for (let at = start; at < Math.min(end, bytes.length); at++) text += String.fromCharCode(bytes[at] as number);
  return text;
}

export function fromText(latin1: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(latin1.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = latin1.charCodeAt(at);
  return bytes;
}

/** Whether `bytes` hold the Latin-1 `text` at `offset`. */
export const hasText = (bytes: Uint8Array, text: string, offset = 0) =>
  textOf(bytes, offset, offset + text.length) === text;

export function concat(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  for (const piece of pieces) whole.set(piece, (end += piece.length) - piece.length);
  return whole;
}

/** Exactly `length` bytes of a file, in memory of their own. */
export async function readExactly(file: SourceFile, offset: number, length: number): Promise<Uint8Array> {
  if (!(offset >= 0 && length >= 0 && offset + length <= file.length)) throw cutOff();
  const bytes = await file.read(offset, length);
  if (bytes.length < length) throw cutOff();
  return bytes;
}

/** As `readExactly`, for a header's fields. */
export const readFields = async (file: SourceFile, offset: number, length: number) =>
  viewOf(await readExactly(file, offset, length));
