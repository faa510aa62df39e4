import { createInflate } from "node:zlib";
import type { SourceFile } from "texmill/sdk";
import { damaged, readChunks } from "./chunks.js";

const PIECE_BYTES = 1 << 20;
/** How far inflating may run ahead of its consumer. */
const PIECES_AHEAD = 4;

/**
 * Hands `consume` exactly `expected` bytes of filtered rows, piece by piece.
 * zlib works on its own thread, so it inflates one piece while this thread consumes the last.
 */
export async function inflatePixels(
  file: SourceFile,
  expected: number,
  consume: (piece: Uint8Array) => void,
): Promise<void> {
  const inflater = createInflate({ chunkSize: Math.max(64, Math.min(PIECE_BYTES, expected + 1)) });
  let [received, waiting] = [0, 0];
  const finished = new Promise<void>((resolve, reject) => {
    const later = (work: () => void) =>
      setImmediate(() => {
        try {
          if (!inflater.errored) work();
        } catch (error) {
          inflater.destroy(error as Error);
          reject(error);
        }
      });
    inflater.on("data", (piece: Buffer) => {
      received += piece.length;
      if (received > expected) return void inflater.destroy(damaged("It holds more pixels than its header says."));
      if (++waiting === PIECES_AHEAD) inflater.pause();
      later(() => {
        consume(piece);
        waiting--;
        inflater.resume();
      });
    });
    inflater.on("end", () => later(resolve));
    inflater.on("error", (error) =>
      reject("errno" in error ? damaged(`Its pixel data cannot be inflated: ${error.message}.`) : error),
    );
  });

  const feed = async () => {
    let [pieces, bytes, written]: [Buffer[], number, Promise<unknown>?] = [[], 0];
    // Encoders write chunks of a few kilobytes, and each trip to zlib's thread should carry more than that.
    const flush = async () => {
      const previous = written;
      written = new Promise((resolve) =>
        inflater.write(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces), resolve),
      );
      [pieces, bytes] = [[], 0];
      await Promise.race([previous, finished]);
    };
    for await (const { type, data } of readChunks(file)) {
      if (type !== "IDAT" || inflater.destroyed) continue;
      pieces.push(data);
      bytes += data.length;
      if (bytes >= PIECE_BYTES) await flush();
    }
    if (bytes > 0) await flush();
    inflater.end();
  };

  try {
    await Promise.all([feed(), finished]);
  } catch (error) {
    inflater.destroy(error as Error);
    throw error;
  }
  if (received < expected) throw damaged("It holds fewer pixels than its header says.");
}
