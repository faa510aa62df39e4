import type { Inflate } from "node:zlib";
import type { DeflateOptions, InflateOptions, Zlib } from "../../sdk/zlib-types.js";
import { crc32 as slowCrc32 } from "../crc32.js";

let loaded: typeof import("node:zlib") | undefined;
/** It takes as long to load as a small image takes to convert. */
const native = () => (loaded ??= process.getBuiltinModule("node:zlib"));
let bytesBeforeNative = 64 << 10;

function crc32(bytes: Uint8Array, previous?: number): number {
  bytesBeforeNative -= bytes.length;
  return (bytesBeforeNative > 0 ? slowCrc32 : native().crc32)(bytes, previous);
}

/** Each piece costs a trip between threads, so one holds all that a few megabytes of a file usually inflate to. */
const PIECE_BYTES = 12 << 20;
/** zlib's thread waits for this one after each piece, so this one is never busy for longer than a slice takes. */
const SLICE_BYTES = 1 << 20;
/** How far inflating may run ahead of its reader. */
const PIECES_AHEAD = 4;

/** A `Buffer` must not get out, since its `slice` makes no copy. */
const plain = ({ buffer, byteOffset, length }: Buffer) => new Uint8Array(buffer, byteOffset, length);

function inflate(stream: Uint8Array, { maxLength }: InflateOptions): Uint8Array {
  const { constants, inflateSync } = native();
  const tooLong = () => new RangeError(`The stream holds more than ${maxLength} bytes.`);
  let bytes: Buffer;
  try {
    // A result that fits in one chunk is not copied.
    const chunkSize = Math.min(maxLength + constants.Z_MIN_CHUNK, PIECE_BYTES);
    bytes = inflateSync(stream, { chunkSize, maxOutputLength: Math.max(1, Math.min(maxLength, 2 ** 32)) });
  } catch (error) {
    const { code, errno, message } = error as NodeJS.ErrnoException;
    throw code === "ERR_BUFFER_TOO_LARGE" ? tooLong() : errno === undefined ? error : new SyntaxError(message);
  }
  if (bytes.length > maxLength) throw tooLong();
  return plain(bytes);
}

async function feed(stream: AsyncIterable<Uint8Array>, inflater: Inflate): Promise<void> {
  let written: Promise<unknown> | undefined;
  const closed = new Promise((resolve) => inflater.once("close", resolve));
  for await (const piece of stream) {
    // What follows a stream's end is still read, since its source may find a fault there.
    if (inflater.readableEnded) continue;
    if (inflater.destroyed) return;
    const previous = written;
    written = new Promise((resolve) => inflater.write(piece, resolve));
    await Promise.race([previous, closed]);
  }
  inflater.end();
}

/** zlib works on its own thread, so it inflates one piece while this thread consumes the last. */
async function* inflateStream(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const inflater = native().createInflate({ chunkSize: PIECE_BYTES });
  const waiting: Uint8Array[] = [];
  let [ended, wake] = [false, () => {}];
  let failure: { error: unknown } | undefined;
  const fail = (error: unknown) => {
    failure ??= { error };
    wake();
  };
  inflater.on("error", ({ message }) => fail(new SyntaxError(message)));
  inflater.on("end", () => {
    ended = true;
    wake();
  });
  inflater.on("data", (piece: Buffer) => {
    if (waiting.push(plain(piece)) >= PIECES_AHEAD) inflater.pause();
    wake();
  });
  const fed = feed(stream, inflater).catch(fail);
  try {
    while (!failure && (!ended || waiting.length > 0)) {
      const piece = waiting.shift();
      if (!piece) await new Promise<void>((resolve) => (wake = resolve));
      inflater.resume();
      for (let start = 0; piece && start < piece.length; start += SLICE_BYTES) {
        await new Promise((resolve) => setImmediate(resolve));
        yield piece.subarray(start, start + SLICE_BYTES);
      }
    }
    if (!failure) await fed;
    if (failure) throw failure.error;
  } finally {
    inflater.destroy();
  }
}

function deflate(bytes: Uint8Array, { level = 6, strategy, raw, final = true }: DeflateOptions = {}): Uint8Array {
  const { constants, deflateRawSync, deflateSync } = native();
  const options = {
    level,
    strategy: strategy === "rle" ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY,
    finishFlush: final ? constants.Z_FINISH : constants.Z_SYNC_FLUSH,
  };
  return plain((raw ? deflateRawSync : deflateSync)(bytes, options));
}

export const zlib: Zlib = { inflate, inflateStream, deflate, crc32 };
