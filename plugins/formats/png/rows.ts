import { type SourceFile, wasmModule } from "texmill/sdk";
import { damaged, tooLong, tooShort } from "../errors.js";
import { BLOCK_BYTES, type PngHeader, readPixelData } from "./chunks.js";
import code from "./decompress.wasm";
import { type InflateModule, Inflater, inflaterBytes, MOST_INFLATED } from "./inflate.js";

/** The image, or one of the seven parts of an interlaced one. */
export interface Pass {
  readonly rows: number;
  readonly rowBytes: number;
}

interface Module extends InflateModule {
  firstFreeAddress(): number;
  unfilter(filtered: number, row: number, above: number, rows: number, rowBytes: number, pixelBytes: number): number;
  swapBytes(address: number, bytes: number): void;
}

const SLACK = 64;
/** Up to so many rows are restored side by side, so fewer wait for more. */
const GROUP = 8;

/** Each file that is being read has an instance to itself. */
const unused: ReturnType<typeof wasmModule<Module>>[] = [];

async function* thenNothing<T>(items: AsyncIterable<T>): AsyncGenerator<T | undefined> {
  yield* items;
  yield undefined;
}

/** Yields a file's rows, some at a time, with little-endian samples. They are overwritten when the next are asked for. */
export async function* readRows<P extends Pass>(
  file: SourceFile,
  { depth, samples }: PngHeader,
  passes: readonly P[],
): AsyncGenerator<{ pass: P; top: number; bytes: Uint8Array }> {
  const load = unused.pop() ?? wasmModule<Module>(code);
  const longest = 1 + Math.max(...passes.map(({ rowBytes }) => rowBytes));
  const waiting = Math.min(GROUP, Math.max(...passes.map(({ rows }) => rows))) * longest;
  // Memory holds the inflater's buffers, then the rows as they are restored, the row above them, and a block of the file.
  const input = load(0).firstFreeAddress();
  const first = 64 * Math.ceil((input + inflaterBytes(waiting) + SLACK) / 64);
  const spare = first + waiting + MOST_INFLATED + SLACK;
  const block = spare + longest + SLACK;
  const wasm = load(block + BLOCK_BYTES);
  const [memory, inflater] = [new Uint8Array(wasm.buffer), new Inflater(wasm, input)];

  const restore = ({ rowBytes }: P, top: number, rows: number) => {
    if (top === 0) memory.fill(0, spare, spare + rowBytes);
    if (!wasm.unfilter(inflater.unread, first, spare, rows, rowBytes, Math.ceil((samples * depth) / 8)))
      throw damaged("One of its rows has an unknown filter.");
    inflater.unread += rows * (1 + rowBytes);
    memory.copyWithin(spare, first + (rows - 1) * rowBytes, first + rows * rowBytes);
    if (depth === 16) wasm.swapBytes(first, rows * rowBytes);
    return memory.subarray(first, first + rows * rowBytes);
  };

  try {
    let [index, top] = [0, 0];
    for await (const piece of thenNothing(
      readPixelData(file, memory.subarray(block, block + Math.min(BLOCK_BYTES, file.length))),
    )) {
      inflater.add(piece);
      while (inflater.advance()) {
        for (let pass = passes[index]; pass; pass = passes[index]) {
          const whole = Math.floor(inflater.available / (1 + pass.rowBytes));
          const rows = whole < pass.rows - top ? whole - (whole % GROUP) : pass.rows - top;
          if (rows === 0) break;
          yield { pass, top, bytes: restore(pass, top, rows) };
          [index, top] = top + rows < pass.rows ? [index, top + rows] : [index + 1, 0];
        }
        if (index === passes.length && inflater.available > 0) throw tooLong();
      }
    }
    inflater.finish();
    if (index < passes.length) throw tooShort();
  } finally {
    unused.push(load);
  }
}
