import type { SourceFile } from "texmill/sdk";
import { cutOff } from "./errors.js";

/** A view that slides along a binary file, so that the file is never whole in memory. */
export class Window {
  view: DataView = new DataView(new ArrayBuffer(0));
  /** The next byte, counted from the start of `view`. */
  at = 0;
  private start = 0;
  private room = new Uint8Array(0);

  constructor(
    private readonly file: SourceFile,
    private readonly size = 4 << 20,
  ) {}

  /** The next byte, counted from the start of the file. */
  get offset(): number {
    return this.start + this.at;
  }

  set offset(offset: number) {
    this.at = offset - this.start;
  }

  /** Whether `length` bytes are in view, or all that the file has left. */
  has(length: number): boolean {
    const { at, view } = this;
    return at + length <= view.byteLength || this.start + view.byteLength >= this.file.length;
  }

  /** Brings at least `length` bytes into view, where the file has them. */
  async slide(length: number): Promise<void> {
    if (this.has(length)) return;
    const { offset, file } = this;
    const wanted = Math.max(0, Math.min(Math.max(length, this.size), file.length - offset));
    if (wanted > this.room.length) this.room = new Uint8Array(wanted);
    this.view = new DataView(this.room.buffer, 0, await file.readInto(this.room.subarray(0, wanted), offset));
    this.start = offset;
    this.at = 0;
  }

  /** Steps over `length` bytes, and gives their place in `view`. */
  take(length: number): number {
    if (this.at + length > this.view.byteLength) throw cutOff();
    return (this.at += length) - length;
  }

  /** The next bytes, which hold until the window slides. */
  bytes(length: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.take(length), length);
  }
}
