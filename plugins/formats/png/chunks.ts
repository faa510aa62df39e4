import { type SourceFile, zlib } from "texmill/sdk";
import { fromText, hasText, textOf, viewOf } from "../bytes.js";
import { cutOff, damaged } from "../errors.js";

export const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

export interface PngHeader {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly colorType: number;
  /** The samples stored for each pixel: 1 for a palette index. */
  readonly samples: number;
  readonly interlaced: boolean;
}

export const PALETTE = 3;
const COLOR_TYPES: Readonly<Record<number, { samples: number; depths: number[] }>> = {
  0: { samples: 1, depths: [1, 2, 4, 8, 16] },
  2: { samples: 3, depths: [8, 16] },
  [PALETTE]: { samples: 1, depths: [1, 2, 4, 8] },
  4: { samples: 2, depths: [8, 16] },
  6: { samples: 4, depths: [8, 16] },
};
export const BLOCK_BYTES = 256 << 10;
const HEAD_BYTES = 8;
const CHECKSUM_BYTES = 4;
/** A type that starts with a capital is critical: a reader must know it. */
const TYPE = /^[a-zA-Z]{4}$/;

export async function readHeader(file: SourceFile): Promise<PngHeader> {
  const start = await file.read(SIGNATURE.length, 25);
  if (start.length < 25) throw damaged("It is cut off within its header.");
  if (!hasText(start, "\0\0\0\rIHDR")) throw damaged("It does not start with an IHDR chunk.");
  const fields = viewOf(start);
  if (zlib.crc32(start.subarray(4, 21)) !== fields.getUint32(21)) throw damaged("The checksum of its header is wrong.");
  const [depth = 0, colorType = 0, compression, filtering, interlace = 0] = start.subarray(16);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(depth)) throw damaged(`PNG has no colour type ${colorType} at ${depth} bits.`);
  if (compression || filtering || interlace > 1)
    throw damaged("Its compression, filter or interlace method is unknown.");
  return {
    width: fields.getUint32(8),
    height: fields.getUint32(12),
    depth,
    colorType,
    samples: type.samples,
    interlaced: interlace === 1,
  };
}

/** The data of chunks that stand before the pixels. It is not checked here, since reading the pixels checks all. */
export async function findChunks(file: SourceFile, wanted: readonly string[]) {
  const found: Partial<Record<string, Uint8Array>> = {};
  for (let offset = SIGNATURE.length; offset + HEAD_BYTES <= file.length; ) {
    const head = await file.read(offset, HEAD_BYTES);
    const [length, type] = [viewOf(head).getUint32(0), textOf(head, 4)];
    if (wanted.includes(type)) found[type] ??= await file.read(offset + HEAD_BYTES, length);
    if (type === "IDAT" || !TYPE.test(type)) break;
    offset += HEAD_BYTES + length + CHECKSUM_BYTES;
  }
  return found;
}

/** Checks a file's chunks block by block. It is not async, since V8 takes longer to optimise such a loop than to run it. */
class ChunkWalker {
  /** Where the next block must start. */
  offset = SIGNATURE.length;
  ended = false;
  hasPixels = false;
  private type = "";
  /** The data that is still to come, or -1 between chunks. */
  private left = -1;
  private checksum = 0;

  /** Moves the block's pixel data together at its start, and returns it. */
  walk(block: Uint8Array): Uint8Array {
    const fields = viewOf(block);
    let at = 0;
    let kept = 0;
    while (!this.ended) {
      if (this.left < 0) {
        if (at + HEAD_BYTES > block.length) break;
        this.open(block, fields, at);
        at += HEAD_BYTES;
      }
      const length = Math.min(this.left, block.length - at);
      if (length > 0) this.checksum = zlib.crc32(block.subarray(at, at + length), this.checksum);
      if (this.type === "IDAT") {
        block.copyWithin(kept, at, at + length);
        kept += length;
      }
      at += length;
      this.left -= length;
      if (at + CHECKSUM_BYTES > block.length) break;
      if (fields.getUint32(at) !== this.checksum) throw damaged(`The checksum of a ${this.type} chunk is wrong.`);
      at += CHECKSUM_BYTES;
      this.left = -1;
      this.ended = this.type === "IEND";
    }
    if (at === 0) throw cutOff();
    this.offset += at;
    return block.subarray(0, kept);
  }

  private open(block: Uint8Array, fields: DataView, at: number): void {
    const type = textOf(block, at + 4, at + HEAD_BYTES);
    if (type !== "IDAT" && (!TYPE.test(type) || (type < "a" && !["IHDR", "PLTE", "IEND"].includes(type))))
      throw damaged(`It has a chunk of the unknown type ${JSON.stringify(type)}.`);
    this.hasPixels ||= type === "IDAT";
    this.type = type;
    this.left = fields.getUint32(at);
    this.checksum = zlib.crc32(block.subarray(at + 4, at + HEAD_BYTES));
  }
}

/** Yields the compressed pixels in pieces, each of which overwrites the last in `block`, and checks every chunk. */
export async function* readPixelData(file: SourceFile, block: Uint8Array): AsyncGenerator<Uint8Array> {
  const walker = new ChunkWalker();
  while (!walker.ended) yield walker.walk(block.subarray(0, await file.readInto(block, walker.offset)));
  if (!walker.hasPixels) throw damaged("It has no pixel data.");
}

export const chunkBytes = (data: Uint8Array): number => HEAD_BYTES + data.length + CHECKSUM_BYTES;

/** A whole chunk, with its length and checksum, at the start of `room`. */
export function writeChunk(
  type: string,
  data: Uint8Array,
  room: Uint8Array = new Uint8Array(chunkBytes(data)),
): Uint8Array {
  const chunk = room.subarray(0, chunkBytes(data));
  const fields = viewOf(chunk);
  fields.setUint32(0, data.length);
  chunk.set(fromText(type), 4);
  chunk.set(data, HEAD_BYTES);
  fields.setUint32(HEAD_BYTES + data.length, zlib.crc32(chunk.subarray(4, -CHECKSUM_BYTES)));
  return chunk;
}
