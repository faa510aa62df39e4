import { sharedCounter } from "../base/shared-memory.js";

/** More than any raster has. */
const ALL_ROWS = 2 ** 31 - 1;

/** How much of a raster has been decoded. Workers compute from its first rows while this thread decodes the rest. */
export class Decoding {
  /** Its one element is the number of rows that are final. */
  readonly rows = sharedCounter();
  readonly whole: Promise<void>;

  /** Workers go on after a failure too, to results that are thrown away. */
  constructor(work: Promise<unknown>) {
    this.whole = work.then(() => {}).finally(() => this.reach(ALL_ROWS));
    this.whole.catch(() => {}); // It is awaited later.
  }

  reach(rows: number): void {
    Atomics.store(this.rows, 0, rows);
    Atomics.notify(this.rows, 0);
  }
}

/** Blocks until a row is final. The decoding thread never gets here before all are. */
export function waitForRow(rows: Int32Array, row: number): void {
  for (let final = Atomics.load(rows, 0); final <= row; final = Atomics.load(rows, 0)) Atomics.wait(rows, 0, final);
}
