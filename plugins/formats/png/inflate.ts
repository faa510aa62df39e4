import { setImmediate as nextTurn } from "node:timers/promises";
import { createInflate, type Inflate, inflateSync } from "node:zlib";
import type { SourceFile } from "texmill/sdk";
import { tooLong, tooShort } from "../bytes.js";
import { damaged } from "../errors.js";
import { BLOCK_BYTES, readPixelData } from "./chunks.js";

/** Each piece costs a trip between threads, so one holds all that a block of the file usually inflates to. */
const PIECE_BYTES = 12 << 20;
/** zlib's thread waits for this one after each piece, so this one is never busy for longer than a slice takes. */
const SLICE_BYTES = 1 << 20;
/** How far inflating may run ahead of its consumer. */
const PIECES_AHEAD = 4;

const explain = (error: unknown) =>
  error instanceof Error && "errno" in error ? damaged(`Its pixel data cannot be inflated: ${error.message}.`) : error;

/** For a small image, the trip to another thread costs more than it saves. */
async function* inflateAtOnce(file: SourceFile, expected: number): AsyncGenerator<Uint8Array> {
  let whole: Uint8Array = new Uint8Array();
  for await (const piece of readPixelData(file)) whole = piece; // The file fits in one.
  try {
    yield inflateSync(whole, {
      chunkSize: expected + 64,
      maxOutputLength: expected,
    });
  } catch (error) {
    throw error instanceof RangeError ? tooLong() : error;
  }
}

async function feed(file: SourceFile, inflater: Inflate): Promise<void> {
  let written: Promise<unknown> | undefined;
  const closed = new Promise((resolve) => inflater.once("close", resolve));
  for await (const piece of readPixelData(file)) {
    if (inflater.destroyed) continue;
    const previous = written;
    written = new Promise((resolve) => inflater.write(piece, resolve));
    await Promise.race([previous, closed]);
  }
  inflater.end();
}

/** zlib works on its own thread, so it inflates one piece while this thread consumes the last. */
async function* inflateAlongside(file: SourceFile): AsyncGenerator<Uint8Array> {
  const inflater = createInflate({ chunkSize: PIECE_BYTES });
  const waiting: Buffer[] = [];
  let [ended, wake] = [false, () => {}];
  let failure: { error: unknown } | undefined;
  const fail = (error: unknown) => {
    failure ??= { error };
    wake();
  };
  inflater.on("error", fail);
  inflater.on("end", () => {
    ended = true;
    wake();
  });
  inflater.on("data", (piece: Buffer) => {
    if (waiting.push(piece) >= PIECES_AHEAD) inflater.pause();
    wake();
  });
  const fed = feed(file, inflater).catch(fail);
  try {
    while (!failure && (!ended || waiting.length > 0)) {
      const piece = waiting.shift();
      if (!piece) await new Promise<void>((resolve) => (wake = resolve));
      inflater.resume();
      for (let start = 0; piece && start < piece.length; start += SLICE_BYTES) {
        await nextTurn();
        yield piece.subarray(start, start + SLICE_BYTES);
      }
    }
    // The checksums of the last chunks count too.
    if (!failure) await fed;
    if (failure) throw failure.error;
  } finally {
    inflater.destroy();
  }
}

/** Hands `consume` exactly `expected` bytes of filtered rows, piece by piece. */
export async function inflatePixels(
  file: SourceFile,
  expected: number,
  consume: (piece: Uint8Array) => void,
): Promise<void> {
  let received = 0;
  try {
    for await (const piece of Math.max(expected, file.length) <= BLOCK_BYTES
      ? inflateAtOnce(file, expected)
      : inflateAlongside(file)) {
      received += piece.length;
      if (received > expected) throw tooLong();
      consume(piece);
    }
  } catch (error) {
    throw explain(error);
  }
  if (received < expected) throw tooShort();
}
