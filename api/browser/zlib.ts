// pako is zlib in JavaScript, so it finds the same faults. DecompressionStream has no synchronous form, and
// fflate checks no checksum.
import {
  Deflate,
  Z_BUF_ERROR,
  Z_DEFAULT_STRATEGY,
  Z_FINISH,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_OK,
  Z_RLE,
  Z_STREAM_END,
  Z_SYNC_FLUSH,
  ZStream,
  zlibInflate,
  zlibInflateInit,
} from "pako";
import type { DeflateOptions, InflateOptions, Zlib } from "../../sdk/zlib-types.js";
import { crc32 } from "../crc32.js";

/** About 10 ms of work. */
const PIECE_BYTES = 1 << 20;

/** Inflates no further than is asked for, which pako's own `Inflate` cannot do. */
class Inflater {
  private readonly stream = new ZStream();
  private ended = false;

  constructor() {
    zlibInflateInit(this.stream);
  }

  *push(input: Uint8Array, pieceBytes: number): Generator<Uint8Array> {
    const { stream } = this;
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    for (let filled = true; filled && !this.ended; filled = stream.avail_out === 0) {
      if (stream.avail_out === 0) {
        Object.assign(stream, { output: new Uint8Array(pieceBytes), next_out: 0, avail_out: pieceBytes });
      }
      const start = stream.next_out;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      this.ended = status === Z_STREAM_END;
      if (!this.ended && status !== Z_OK && status !== Z_BUF_ERROR) {
        throw new SyntaxError(status === Z_NEED_DICT ? "Missing dictionary" : stream.msg);
      }
      if (stream.next_out > start) yield stream.output.subarray(start, stream.next_out);
    }
  }

  end(): void {
    if (!this.ended) throw new SyntaxError("unexpected end of file");
  }
}

function join(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces[0] && pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  for (const piece of pieces) whole.set(piece, (end += piece.length) - piece.length);
  return whole;
}

function inflate(stream: Uint8Array, { maxLength }: InflateOptions): Uint8Array {
  const [inflater, pieces] = [new Inflater(), [] as Uint8Array[]];
  let length = 0;
  for (const piece of inflater.push(stream, Math.min(maxLength + 1, PIECE_BYTES))) {
    length += piece.length;
    if (length > maxLength) throw new RangeError(`The stream holds more than ${maxLength} bytes.`);
    pieces.push(piece);
  }
  inflater.end();
  return join(pieces);
}

/** A message, since browsers slow timers down in a hidden tab. */
const nextTurn = () =>
  new Promise<void>((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });

async function* inflateStream(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const inflater = new Inflater();
  for await (const input of stream) {
    for (const piece of inflater.push(input, PIECE_BYTES)) {
      await nextTurn();
      yield piece;
    }
  }
  inflater.end();
}

function deflate(bytes: Uint8Array, options: DeflateOptions = {}): Uint8Array {
  const { level = 6, strategy, raw = false, final = true } = options;
  const deflater = new Deflate({ level, raw, strategy: strategy === "rle" ? Z_RLE : Z_DEFAULT_STRATEGY });
  const pieces: Uint8Array[] = [];
  deflater.onData = (piece) => void pieces.push(piece);
  deflater.push(bytes, final ? Z_FINISH : Z_SYNC_FLUSH);
  return join(pieces);
}

export const zlib: Zlib = { inflate, inflateStream, deflate, crc32 };
