import { crc32 } from "node:zlib";
import type { SourceFile } from "texmill/sdk";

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
const BLOCK_BYTES = 1 << 20;

export const damaged = (cause: string) => new Error(`${cause} The file is damaged: save or download it again.`);
const asBuffer = ({ buffer, byteOffset, length }: Uint8Array) => Buffer.from(buffer, byteOffset, length);

export async function readHeader(file: SourceFile): Promise<PngHeader> {
  const start = asBuffer(await file.read(SIGNATURE.length, 25));
  if (start.length < 25) throw damaged("It is cut off within its header.");
  if (start.toString("latin1", 0, 8) !== "\0\0\0\rIHDR") throw damaged("It does not start with an IHDR chunk.");
  if (crc32(start.subarray(4, 21)) !== start.readUInt32BE(21)) throw damaged("The checksum of its header is wrong.");
  const [depth = 0, colorType = 0, compression, filtering, interlace = 0] = start.subarray(16);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(depth)) throw damaged(`PNG has no colour type ${colorType} at ${depth} bits.`);
  if (compression || filtering || interlace > 1)
    throw damaged("Its compression, filter or interlace method is unknown.");
  return {
    width: start.readUInt32BE(8),
    height: start.readUInt32BE(12),
    depth,
    colorType,
    samples: type.samples,
    interlaced: interlace === 1,
  };
}

/** Yields the data of each chunk, in pieces where it is large, and checks every checksum. The file is never whole in
 * memory: a piece is valid only until the next is asked for. */
export async function* readChunks(file: SourceFile): AsyncGenerator<{ type: string; data: Buffer }> {
  const buffer = Buffer.allocUnsafeSlow(Math.min(BLOCK_BYTES, file.length));
  let [block, blockStart, offset] = [buffer.subarray(0, 0), 0, SIGNATURE.length];
  const take = async (length: number) => {
    if (offset + length > blockStart + block.length)
      [block, blockStart] = [buffer.subarray(0, await file.readInto(buffer, offset)), offset];
    if (offset + length > blockStart + block.length) throw damaged("It is cut off.");
    offset += length;
    return block.subarray(offset - length - blockStart, offset - blockStart);
  };

  for (let type = ""; type !== "IEND"; ) {
    const head = await take(8);
    type = head.toString("latin1", 4);
    const isCritical = /^[A-Z]/.test(type);
    if (!/^[a-zA-Z]{4}$/.test(type) || (isCritical && !["IHDR", "PLTE", "IDAT", "IEND"].includes(type))) {
      throw damaged(`It has a chunk of the unknown type ${JSON.stringify(type)}.`);
    }
    let checksum = crc32(head.subarray(4));
    for (let left = head.readUInt32BE(0); left > 0; left -= BLOCK_BYTES) {
      const data = await take(Math.min(left, BLOCK_BYTES));
      checksum = crc32(data, checksum);
      yield { type, data };
    }
    if ((await take(4)).readUInt32BE(0) !== checksum) throw damaged(`The checksum of a ${type} chunk is wrong.`);
  }
}

/** A whole chunk, with its length and checksum. */
export function writeChunk(type: string, data: Uint8Array): Uint8Array {
  const chunk = Buffer.allocUnsafeSlow(data.length + 12);
  chunk.writeUInt32BE(data.length);
  chunk.write(type, 4, "latin1");
  chunk.set(data, 8);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), data.length + 8);
  return chunk;
}
