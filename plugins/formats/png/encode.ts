// Each strip is filtered and deflated alone, on any thread, and becomes one IDAT chunk.
import { type EncodeContext, type StripTask, wasmModule, zlib } from "texmill/sdk";
import { acquireBuffer, type BufferPool, createBufferPool, releaseBuffer } from "../buffer-pool.js";
import { concat, fromText, viewOf } from "../bytes.js";
import { recordOf } from "../record.js";
import { continueAdler } from "./adler.js";
import { chunkBytes, SIGNATURE, writeChunk } from "./chunks.js";
import code from "./compress.wasm";
import { RECORD_CHUNK } from "./metadata.js";

type Compression = "fast" | "small";

interface Encoding {
  readonly compression: Compression;
  readonly pool: BufferPool | undefined;
}

const load = wasmModule<{
  firstFreeAddress(): number;
  swapBytes(address: number, bytes: number): void;
  filterStrip(pixels: number, to: number, rows: number, rowBytes: number, pixelBytes: number): void;
  adlerSums(from: number, bytes: number): number;
  measureFlatness(from: number, bytes: number): number;
  deflateLiterals(from: number, bytes: number, to: number): number;
}>(code);

const SLACK = 256;
const LEAST_HUFFMAN_BYTES = 4096;

/**
 * A texture is noise after filtering, with no repeats to find, so its bytes are only Huffman-coded. That runs at
 * several times the speed of zlib's quickest mode, for the same size. Flat areas do repeat, and go to zlib.
 */
function deflate(wasm: ReturnType<typeof load>, from: number, bytes: number, compression: Compression): Uint8Array {
  const flatness = bytes < LEAST_HUFFMAN_BYTES ? 1 : wasm.measureFlatness(from, bytes);
  if (compression === "fast" && flatness <= 0.5) {
    // V8 copies into shared memory byte by byte, unless both ends are aligned.
    const to = 8 * Math.ceil((from + bytes) / 8);
    return new Uint8Array(wasm.buffer, to, wasm.deflateLiterals(from, bytes, to));
  }
  const options = compression === "small" ? { level: 9 } : flatness > 0.8 ? { level: 4 } : { strategy: "rle" as const };
  return zlib.deflate(new Uint8Array(wasm.buffer, from, bytes), { ...options, raw: true, final: false });
}

export const encodeStrip: StripTask<Encoding, { chunk: Uint8Array; bytes: number; sums: number }> = (
  { compression, pool },
  strip,
) => {
  const { data, channels, height: rows } = strip;
  const pixels = load(0).firstFreeAddress() + SLACK;
  const [filtered, bytes] = [pixels + data.byteLength + SLACK, data.byteLength + rows];
  const wasm = load(filtered + 3 * bytes + SLACK);
  new Uint8Array(wasm.buffer).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), pixels);
  if (data.BYTES_PER_ELEMENT === 2) wasm.swapBytes(pixels, data.byteLength);
  wasm.filterStrip(pixels, filtered, rows, data.byteLength / rows, channels * data.BYTES_PER_ELEMENT);
  const sums = wasm.adlerSums(filtered, bytes);
  const packed = deflate(wasm, filtered, bytes, compression);
  return { bytes, sums, chunk: writeChunk("IDAT", packed, pool && acquireBuffer(pool, chunkBytes(packed))) };
};

export async function* encodePng(
  { image, strips }: EncodeContext,
  compression: Compression,
): AsyncGenerator<Uint8Array> {
  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, image.width);
  viewOf(header).setUint32(4, image.height);
  header.set([image.bits, [0, 4, 2, 6][image.channels - 1] as number], 8);
  const zlibHeader = Uint8Array.of(0x78, 0x01);
  const record = writeChunk(RECORD_CHUNK, fromText(recordOf(image)));
  yield concat([Uint8Array.from(SIGNATURE), writeChunk("IHDR", header), record, writeChunk("IDAT", zlibHeader)]);

  const pool = createBufferPool(image);
  let checksum = 1;
  for await (const { chunk, bytes, sums } of strips(encodeStrip, { compression, pool })) {
    checksum = continueAdler(checksum, sums, bytes);
    yield chunk;
    if (pool) releaseBuffer(pool, chunk);
  }
  const emptyLastBlock = [0x03, 0x00];
  const ending = Uint8Array.of(...emptyLastBlock, checksum >> 24, checksum >> 16, checksum >> 8, checksum);
  yield concat([writeChunk("IDAT", ending), writeChunk("IEND", new Uint8Array())]);
}
