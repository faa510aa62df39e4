// By "OpenEXR File Layout", at openexr.com.
import type { Size } from "texmill/sdk";
import { textOf } from "../bytes.js";
import type { Cursor } from "../cursor.js";
import { cutOff, damaged, unsupported } from "../errors.js";
import { attributeOf, MULTIPART, type Part } from "./attributes.js";
import { RECORD, STRAIGHT_ALPHA } from "./encode.js";

export const [UINT, HALF, FLOAT] = [0, 1, 2];
const [TILED, DEEP] = [0x200, 0x800];
/** The rows in a chunk of scanlines, for each compression. */
const ROWS = [1, 1, 1, 16, 32, 16, 32, 32, 32, 256];
const LARGEST_CHUNK_BYTES = 2 ** 30;

export interface Channel {
  readonly name: string;
  readonly type: number;
  /** The 16-bit words in a sample. */
  readonly words: number;
  /** Lossy compression took its values as perceptually even. */
  readonly perceptual: boolean;
}

/** A rectangle of pixels as one chunk stores it. */
export interface Block extends Size {
  readonly channels: readonly Channel[];
}

/** One channel of a block. Its rows are `stride` words apart, and a 32-bit sample has its low word first. */
export interface Plane {
  readonly words: Uint16Array;
  readonly stride: number;
}

export const wordsIn = ({ width, height, channels }: Block) =>
  channels.reduce((sum, { words }) => sum + words * width * height, 0);

/** The planes of a block whose channels follow each other whole. */
export function splitPlanes(block: Block, all: Uint16Array = new Uint16Array(wordsIn(block))): Plane[] {
  let end = 0;
  return block.channels.map(({ words }) => {
    const stride = words * block.width;
    return { words: all.subarray(end, (end += stride * block.height)), stride };
  });
}

function readChannels(cursor: Cursor): Channel[] {
  const channels: Channel[] = [];
  for (let name = cursor.text(); name !== ""; name = cursor.text()) {
    const [type, flags, across, down] = [cursor.unsigned(4), cursor.unsigned(4), cursor.signed(), cursor.signed()];
    if (type > FLOAT) throw damaged(`The channel ${JSON.stringify(name)} has an unknown type.`);
    if (across !== 1 || down !== 1 || name === "RY")
      throw unsupported("chroma or subsampled channels", "Save it as RGB.");
    channels.push({ name, type, words: type === HALF ? 1 : 2, perceptual: (flags & 255) !== 0 });
  }
  if (channels.length === 0) throw damaged("It has no channels.");
  return channels;
}

function readWindow(cursor: Cursor) {
  const [left, top, right, bottom] = [cursor.signed(), cursor.signed(), cursor.signed(), cursor.signed()];
  if (right < left || bottom < top) throw damaged("One of its windows is empty.");
  return { left, top, width: right - left + 1, height: bottom - top + 1 };
}

export function describePart({ index, version, attributes, tableStart }: Part, fileLength: number) {
  const attribute = (name: string) => attributeOf(attributes, name);
  const type = textOf(attributes.get("type") ?? new Uint8Array());
  const multipart = (version & MULTIPART) !== 0;
  if ((version & 255) !== 2) throw unsupported(`version ${version & 255} of the format`, "Save it again as version 2.");
  if (multipart ? type.startsWith("deep") : version & DEEP) throw unsupported("deep samples", "Flatten it first.");

  const channels = readChannels(attribute("channels"));
  const [data, display] = [readWindow(attribute("dataWindow")), readWindow(attribute("displayWindow"))];
  const compression = attribute("compression").unsigned(1);
  const rows = ROWS[compression];
  if (!rows) throw unsupported(`compression ${compression}`, "Save it with ZIP or PIZ.");
  const tiles = (multipart ? type === "tiledimage" : version & TILED) ? attribute("tiles") : undefined;
  const chunk = {
    width: Math.min(data.width, tiles?.unsigned(4) ?? data.width),
    height: Math.min(data.height, tiles?.unsigned(4) ?? rows),
  };
  const chunkBytes = 2 * wordsIn({ ...chunk, channels });
  if (chunkBytes === 0 || chunkBytes > LARGEST_CHUNK_BYTES)
    throw damaged(`Its chunks would be of ${chunkBytes} bytes.`);
  const [across, down] = [Math.ceil(data.width / chunk.width), Math.ceil(data.height / chunk.height)];
  if (tableStart + 16 * across * down > fileLength) throw cutOff();
  return {
    ...{ channels, data, display, compression, chunk, across, down, tableStart, multipart, index },
    tiled: tiles !== undefined,
    straight: attributes.has(STRAIGHT_ALPHA),
    record: textOf(attributes.get(RECORD) ?? new Uint8Array()),
  };
}

export type ExrHeader = ReturnType<typeof describePart>;
