// zlib is a little slower on filtered pixels, and gives them in fresh memory, from which they would be copied here.
import { viewOf } from "../bytes.js";
import { cutOff, damaged } from "../errors.js";
import { continueAdler } from "./adler.js";
import { BLOCK_BYTES } from "./chunks.js";

export interface InflateModule {
  readonly buffer: ArrayBuffer;
  readonly position: { value: number };
  readonly output: { value: number };
  readonly state: { value: number };
  inflate(lastPosition: number, lastOutput: number, firstOutput: number): void;
  adlerSums(from: number, bytes: number): number;
}

/** The states of inflate.as.ts, from the end of the last block on. */
const ENDED = 4;
const FAULTS = ["a wrong header", "a faulty block", "an unknown code", "a repeat from before its start"];

/** Holds the header of a block. */
const MARGIN = 1024;
const WINDOW_BYTES = 32768;
/** With its rows, it stays in a core's own cache. */
const SLICE_BYTES = 128 << 10;

/** The most bytes that are inflated at once. */
export const MOST_INFLATED = SLICE_BYTES + MARGIN;
const INPUT_BYTES = BLOCK_BYTES + 2 * MARGIN;

/** The memory that it needs, if its reader leaves up to `unread` bytes for later. */
export const inflaterBytes = (unread: number): number => INPUT_BYTES + Math.max(WINDOW_BYTES, unread) + MOST_INFLATED;

const fault = (cause: string) => damaged(`Its pixel data cannot be inflated: it has ${cause}.`);

/** Inflates a zlib stream within a module's memory, from the address `input` on. */
export class Inflater {
  /** The address of the first byte that its reader has not used. The reader moves it on. */
  unread: number;
  private readonly memory: Uint8Array;
  private readonly firstOutput: number;
  private inputEnd: number;
  private lastPosition = 0;
  private checksum = 1;

  constructor(
    private readonly wasm: InflateModule,
    private readonly input: number,
  ) {
    this.memory = new Uint8Array(wasm.buffer);
    this.inputEnd = input;
    this.firstOutput = this.unread = wasm.output.value = input + INPUT_BYTES;
    wasm.position.value = 8 * input;
    wasm.state.value = 0;
  }

  get available(): number {
    return this.wasm.output.value - this.unread;
  }

  /** Takes the stream's next piece, or nothing at its end. */
  add(piece: Uint8Array | undefined): void {
    const { wasm, memory, input } = this;
    const used = (wasm.position.value >>> 3) - input;
    // What follows the stream means nothing.
    if (wasm.state.value === ENDED && this.inputEnd - input - used > 4) return;
    memory.copyWithin(input, input + used, this.inputEnd);
    wasm.position.value -= 8 * used;
    memory.set(piece ?? new Uint8Array(MARGIN), this.inputEnd - used);
    this.inputEnd += (piece?.length ?? 0) - used;
    this.lastPosition = 8 * (piece ? this.inputEnd - MARGIN : this.inputEnd);
  }

  /** Inflates a slice. Returns false if it needs a piece for that, or has ended. */
  advance(): boolean {
    const { wasm, firstOutput } = this;
    if (wasm.state.value === ENDED || wasm.position.value >= this.lastPosition) return false;
    const dropped = Math.max(0, Math.min(this.unread, wasm.output.value - WINDOW_BYTES) - firstOutput);
    this.memory.copyWithin(firstOutput, firstOutput + dropped, wasm.output.value);
    this.unread -= dropped;
    const from = (wasm.output.value -= dropped);
    wasm.inflate(this.lastPosition, from + SLICE_BYTES, firstOutput);
    if (wasm.position.value > 8 * this.inputEnd) throw cutOff();
    if (wasm.state.value > ENDED) throw fault(FAULTS[wasm.state.value - ENDED - 1] as string);
    const bytes = wasm.output.value - from;
    this.checksum = continueAdler(this.checksum, wasm.adlerSums(from, bytes), bytes);
    return true;
  }

  /** Throws unless the stream was whole. */
  finish(): void {
    const at = Math.ceil(this.wasm.position.value / 8);
    if (this.wasm.state.value !== ENDED || at + 4 > this.inputEnd) throw cutOff();
    if (viewOf(this.memory).getUint32(at) !== this.checksum) throw fault("a wrong checksum");
  }
}
