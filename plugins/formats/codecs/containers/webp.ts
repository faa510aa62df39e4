// The container is in RFC 9649.
import type { Size } from "texmill/sdk";
import { concat, fromText, getLittle, setLittle, textOf } from "../../bytes.js";
import { Cursor } from "../../cursor.js";
import { readRecord } from "../../record.js";
import { type Metadata, undecodable } from "../codecs.js";

export const HAS_ALPHA = 0x10;
const RECORD_CHUNK = "txml";

export function readChunks(bytes: Uint8Array) {
  const chunks: { type: string; data: Uint8Array }[] = [];
  for (const cursor = new Cursor(bytes); cursor.remaining >= 8; cursor.offset += cursor.offset % 2) {
    chunks.push({ type: textOf(cursor.bytes(4)), data: cursor.bytes(cursor.unsigned(4)) });
  }
  return { chunks, find: (wanted: string) => chunks.find(({ type }) => type === wanted)?.data };
}

/** The size and alpha that the coded pixels themselves state. */
export function describeFrame({ find }: ReturnType<typeof readChunks>): Size & { alpha: boolean } {
  const [lossy, lossless] = [find("VP8 "), find("VP8L")];
  if (lossy && lossless) throw undecodable("it has two images");
  if (lossy && lossy.length >= 10) {
    const [width, height] = [getLittle(lossy, 6, 2) & 0x3fff, getLittle(lossy, 8, 2) & 0x3fff];
    return { width, height, alpha: find("ALPH") !== undefined };
  }
  if (!lossless || lossless.length < 5) throw undecodable("it has no image");
  const bits = getLittle(lossless, 1, 4);
  return { width: 1 + (bits & 0x3fff), height: 1 + ((bits >> 14) & 0x3fff), alpha: ((bits >> 28) & 1) === 1 };
}

export function readContents(bytes: Uint8Array) {
  const cursor = new Cursor(bytes.subarray(4));
  return readChunks(cursor.bytes(cursor.unsigned(4)).subarray(4));
}

export function readMetadata(bytes: Uint8Array): Metadata {
  const { find } = readContents(bytes);
  const [record, profile] = [find(RECORD_CHUNK), find("ICCP")];
  return { ...readRecord(record && textOf(record, 0, 80)), profile: profile && Uint8Array.from(profile) };
}

function writeChunk(type: string, data: Uint8Array): Uint8Array {
  const chunk = concat([fromText(`${type}size`), data, new Uint8Array(data.length % 2)]);
  setLittle(chunk, 4, 4, data.length);
  return chunk;
}

/** Only a file in the extended form, which starts with VP8X, may hold chunks that a reader does not know. */
export function addRecord(bytes: Uint8Array, record: string): Uint8Array {
  const contents = readContents(bytes);
  const { width, height, alpha } = describeFrame(contents);
  const extension = new Uint8Array(10);
  extension[0] = alpha ? HAS_ALPHA : 0;
  setLittle(extension, 4, 3, width - 1);
  setLittle(extension, 7, 3, height - 1);
  const start = contents.find("VP8X") ? [] : [writeChunk("VP8X", extension)];
  const end = writeChunk(RECORD_CHUNK, fromText(record));
  return writeChunk("RIFF", concat([fromText("WEBP"), ...start, bytes.subarray(12), end]));
}
