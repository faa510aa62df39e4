// By the GIF89a specification. omggif and gifuct-js give pixels for a file that is cut off.
import { concat } from "../../bytes.js";
import { Cursor } from "../../cursor.js";
import { tooShort } from "../../errors.js";
import { expandLzw } from "../../lzw.js";
import { undecodable } from "../codecs.js";
import { blankRgba, type Picture, type Rgba } from "./picture.js";

const [EXTENSION, IMAGE, TRAILER, GRAPHIC_CONTROL] = [0x21, 0x2c, 0x3b, 0xf9];
const [HAS_PALETTE, INTERLACED] = [0x80, 0x40];
/** The first row of each pass, and the step between its rows. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
] as const;
const BLACK_AND_WHITE = Uint8Array.of(0, 0, 0, 255, 255, 255);

const readPalette = (cursor: Cursor, flags: number) =>
  flags & HAS_PALETTE ? cursor.bytes(6 << (flags & 7)) : undefined;

function readBlocks(cursor: Cursor): Uint8Array[] {
  const blocks: Uint8Array[] = [];
  for (let length = cursor.unsigned(1); length > 0; length = cursor.unsigned(1)) blocks.push(cursor.bytes(length));
  return blocks;
}

function readFrame(cursor: Cursor, sharedPalette: Uint8Array, transparent: number | undefined) {
  const [left, top, width, height] = [cursor.unsigned(2), cursor.unsigned(2), cursor.unsigned(2), cursor.unsigned(2)];
  const flags = cursor.unsigned(1);
  const palette = readPalette(cursor, flags) ?? sharedPalette;
  const [depth, blocks] = [cursor.unsigned(1), readBlocks(cursor)];
  return { left, top, width, height, interlaced: (flags & INTERLACED) !== 0, palette, transparent, depth, blocks };
}

type Frame = ReturnType<typeof readFrame>;

function drawFrame(frame: Frame, whole: Rgba): Rgba {
  const { left, top, width, height, palette, transparent, depth } = frame;
  if (depth < 2 || depth > 8) throw undecodable(`its indices have ${depth} bits`);
  const indices = new Uint8Array(width * height);
  if (expandLzw(concat(frame.blocks), indices, depth, true) < indices.length) throw tooShort();
  let from = 0;
  for (const [first, step] of frame.interlaced ? PASSES : ([[0, 1]] as const)) {
    for (let y = first; y < height; y += step) {
      for (let x = 0, to = 4 * ((top + y) * whole.width + left); x < width; x++, to += 4) {
        const index = indices[from++] as number;
        if (index === transparent) continue;
        for (let color = 0; color < 3; color++) whole.data[to + color] = palette[3 * index + color] ?? 0;
        whole.data[to + 3] = 255;
      }
    }
  }
  return whole;
}

export function parseGif(bytes: Uint8Array): Picture {
  const cursor = new Cursor(bytes.subarray(6));
  const [screenWidth, screenHeight, flags] = [cursor.unsigned(2), cursor.unsigned(2), cursor.unsigned(1)];
  cursor.bytes(2); // The background and the aspect ratio.
  const palette = readPalette(cursor, flags) ?? BLACK_AND_WHITE;
  const frames: Frame[] = [];
  let transparent: number | undefined;
  // Some writers leave the trailer out.
  for (let type = cursor.unsigned(1); type !== TRAILER; type = cursor.remaining > 0 ? cursor.unsigned(1) : TRAILER) {
    if (type === IMAGE) {
      frames.push(readFrame(cursor, palette, transparent));
      transparent = undefined;
    } else if (type === EXTENSION) {
      const [label, [data]] = [cursor.unsigned(1), readBlocks(cursor)];
      if (label === GRAPHIC_CONTROL) transparent = (data?.[0] ?? 0) & 1 ? data?.[3] : undefined;
    } else throw undecodable("it has a block of an unknown type");
  }
  const [first] = frames;
  if (!first) throw undecodable("it has no image");
  const size = {
    width: Math.max(screenWidth, first.left + first.width),
    height: Math.max(screenHeight, first.top + first.height),
  };
  return {
    ...size,
    channels: frames.some((frame) => frame.transparent !== undefined) ? 4 : 3,
    frames: frames.length,
    decode: () => drawFrame(first, blankRgba(size)),
  };
}
