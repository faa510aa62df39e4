import type { Raster } from "../../sdk/maps.js";
import { sharedBuffer } from "../base/shared-memory.js";

/** More than any raster has. */
const ALL_ROWS = 2 ** 31 - 1;
/** How far a decoder that appends rows runs ahead of their reader. */
const AHEAD_BYTES = 6 << 20;

const [FINAL, HELD] = [0, 1];

export const rowBytesOf = ({ width, channels, data }: Raster): number => width * channels * data.BYTES_PER_ELEMENT;
export const bytesOf = ({ data }: Raster): Uint8Array => new Uint8Array(data.buffer, data.byteOffset, data.byteLength);

/**
 * How much of a raster has been decoded. Workers compute from its first rows while this thread decodes the rest.
 *
 * Rows that are appended wait after the first few, until a reader says how it needs them. For a last reader that goes from
 * top to bottom, they go round a ring at the start of the raster, and the rest of its memory is never touched.
 */
export class Decoding {
  /** The number of rows that are final, and the number after which they start at the top of the memory again. */
  readonly rows = new Int32Array(sharedBuffer(8));
  readonly whole: Promise<void>;
  /** The first row that may not be written yet. */
  private limit: number;
  private readonly waiting: (() => void)[] = [];

  /** Workers go on after a failure too, to results that are thrown away. */
  constructor(
    private readonly raster: Raster,
    work: Promise<unknown>,
    isAppended: boolean,
  ) {
    this.rows[HELD] = ALL_ROWS;
    this.limit = isAppended ? Math.ceil(AHEAD_BYTES / rowBytesOf(raster)) : ALL_ROWS;
    this.whole = work.then(() => {}).finally(() => this.reach(ALL_ROWS));
    this.whole.catch(() => {}); // It is awaited later.
  }

  private get final(): number {
    return this.rows[FINAL] as number;
  }

  reach(rows: number): void {
    Atomics.store(this.rows, FINAL, rows);
    Atomics.notify(this.rows, FINAL);
    this.wake();
  }

  async append(bytes: Uint8Array): Promise<void> {
    const rowBytes = rowBytesOf(this.raster);
    for (let at = 0; at < bytes.length; ) {
      while (this.final >= this.limit) await this.change();
      const held = this.rows[HELD] as number;
      const rows = Math.min((bytes.length - at) / rowBytes, this.limit - this.final, held - (this.final % held));
      bytesOf(this.raster).set(bytes.subarray(at, (at += rows * rowBytes)), (this.final % held) * rowBytes);
      this.reach(this.final + rows);
    }
  }

  /** Lets it decode to the end. */
  release(): Promise<void> {
    this.dropBefore(ALL_ROWS);
    return this.whole;
  }

  /** Holds only so many rows or a few more, unless all have been asked for. */
  holdOnly(rows: number): void {
    if (this.limit === ALL_ROWS) return;
    Atomics.store(this.rows, HELD, Math.max(rows, this.limit));
    this.dropBefore(0);
  }

  /** Lets the rows before this one be overwritten. */
  dropBefore(row: number): void {
    this.limit = Math.max(this.limit, Math.min(ALL_ROWS, row + (this.rows[HELD] as number)));
    this.wake();
  }

  /** Waits until so many rows are final, by default as many as there is room for. Throws if decoding fails. */
  async until(rows?: number): Promise<void> {
    while (this.final < (rows ?? this.limit)) await this.change();
    if (this.final === ALL_ROWS) await this.whole;
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}

/** Blocks until a row is final, and gives its place in memory. The decoding thread never gets here before it is. */
export function waitForRow(rows: Int32Array, row: number): number {
  for (let final = Atomics.load(rows, FINAL); final <= row; final = Atomics.load(rows, FINAL))
    Atomics.wait(rows, FINAL, final);
  return row % (rows[HELD] as number);
}
