import { bytesOf } from "./bytes.js";
import { cutOff } from "./errors.js";

/** Reads little-endian fields in order, and throws at the end of the bytes. */
export class Cursor {
  private readonly source: Buffer;
  offset = 0;

  constructor(bytes: Uint8Array) {
    this.source = bytesOf(bytes);
  }

  get remaining(): number {
    return this.source.length - this.offset;
  }

  bytes(length: number): Buffer {
    if (!(length >= 0 && length <= this.remaining)) throw cutOff();
    this.offset += length;
    return this.source.subarray(this.offset - length, this.offset);
  }

  unsigned(length: 1 | 2 | 4 | 8): number {
    return length === 8 ? Number(this.bytes(8).readBigUInt64LE()) : this.bytes(length).readUIntLE(0, length);
  }

  signed(): number {
    return this.bytes(4).readInt32LE();
  }

  /** Text that ends with a zero byte. */
  text(): string {
    const text = this.bytes(this.source.indexOf(0, this.offset) - this.offset).toString();
    this.offset++;
    return text;
  }
}
