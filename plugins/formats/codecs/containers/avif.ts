// The boxes are those of HEIF (ISO/IEC 23008-12).
import { fromText, hasText, textOf, viewOf } from "../../bytes.js";
import { Cursor } from "../../cursor.js";
import { unsupported } from "../../errors.js";
import { profileOfCodes } from "../../make-profile.js";
import { type Metadata, undecodable } from "../codecs.js";

/** The version and flags that start some boxes. */
export const VERSION_BYTES = 4;

interface Box {
  readonly type: string;
  readonly data: Uint8Array;
}

export const readBig = (cursor: Cursor, length: number) =>
  cursor.bytes(length).reduce((value, byte) => 256 * value + byte, 0);

function readBoxes(bytes: Uint8Array): Box[] {
  const boxes: Box[] = [];
  for (const cursor = new Cursor(bytes); cursor.remaining >= 8; ) {
    const [size, type] = [readBig(cursor, 4), textOf(cursor.bytes(4))];
    const length = size === 0 ? cursor.remaining : size === 1 ? readBig(cursor, 8) - 16 : size - 8;
    boxes.push({ type, data: cursor.bytes(length) });
  }
  return boxes;
}

export const find = (boxes: readonly Box[], wanted: string) => boxes.find(({ type }) => type === wanted)?.data;

export function need(boxes: readonly Box[], type: string): Uint8Array {
  const data = find(boxes, type);
  if (!data) throw undecodable(`it has no ${type} box`);
  return data;
}

/** The properties of the primary item, and those of all items. */
export function readProperties(bytes: Uint8Array) {
  const meta = readBoxes(need(readBoxes(bytes), "meta").subarray(VERSION_BYTES));
  const primary = new Cursor(need(meta, "pitm"));
  const id = readBig(primary, primary.bytes(VERSION_BYTES)[0] === 0 ? 2 : 4);
  const boxes = readBoxes(need(meta, "iprp"));
  const [all, links] = [readBoxes(need(boxes, "ipco")), new Cursor(need(boxes, "ipma"))];
  const [version, , , flags = 0] = links.bytes(VERSION_BYTES);
  for (let items = readBig(links, 4); items > 0; items--) {
    const item = readBig(links, version === 0 ? 2 : 4);
    const indices = Array.from({ length: readBig(links, 1) }, () =>
      flags & 1 ? readBig(links, 2) & 0x7fff : readBig(links, 1) & 0x7f,
    );
    if (item === id) return { all, own: indices.flatMap((index) => all[index - 1] ?? []) };
  }
  throw undecodable("it has no primary image");
}

export function readMetadata(bytes: Uint8Array): Metadata {
  const colors = readProperties(bytes).own.flatMap(({ type, data }) => (type === "colr" ? [data] : []));
  const embedded = colors.find((data) => hasText(data, "prof") || hasText(data, "rICC"));
  if (embedded) return { profile: Uint8Array.from(embedded.subarray(4)) };
  const codes = colors.find((data) => hasText(data, "nclx") && data.length >= 8);
  return { profile: codes && profileOfCodes(viewOf(codes).getUint16(4), viewOf(codes).getUint16(6)) };
}

/**
 * An animation also lists its first frame as a still image. libvips refuses its brand, so this gives a copy that is
 * only that still. Boxes are renamed, not removed, since offsets count from the file's start.
 */
export function firstFrame(file: Uint8Array): { bytes: Uint8Array; frames: number } {
  if (!textOf(file, 8, file[3]).includes("avis")) return { bytes: file, frames: 1 };
  const bytes = Uint8Array.from(file);
  const boxes = readBoxes(bytes);
  const [brands, movie, meta] = [need(boxes, "ftyp"), find(boxes, "moov"), find(boxes, "meta")];
  if (!meta || !find(readBoxes(meta.subarray(VERSION_BYTES)), "pitm"))
    throw unsupported("an animation with no still image", "Save one frame as PNG.");
  brands.set(fromText(textOf(brands).replace(/avis|msf1/g, "avif")));
  if (!movie) return { bytes, frames: 1 };
  const sizes = ["trak", "mdia", "minf", "stbl", "stsz"].reduce((box, type) => need(readBoxes(box), type), movie);
  const start = movie.byteOffset - bytes.byteOffset;
  bytes.set(fromText("free"), hasText(bytes, "moov", start - 4) ? start - 4 : start - 12);
  return { bytes, frames: readBig(new Cursor(sizes.subarray(VERSION_BYTES + 4)), 4) };
}
