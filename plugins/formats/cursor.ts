import { getLittle } from "./bytes.js";
import { cutOff } from "./errors.js";

const utf8 = new TextDecoder();

/** Reads little-endian fields in order, and throws at the end of the bytes. */
export class Cursor {
  offset = 0;

  constructor(private readonly source: Uint8Array) {}

  get remaining(): number {
    return this.source.length - this.offset;
  }

  bytes(length: number): Uint8Array {
    if (!(length >= 0 && length <= this.remaining)) throw cutOff();
    this.offset += length;
    return this.source.subarray(this.offset - length, this.offset);
  }

  unsigned(length: 1 | 2 | 4 | 8): number {
    return length === 8
      ? this.unsigned(4) + 2 ** 32 * this.unsigned(4)
      : getLittle(this.bytes(length), 0, length) >>> 0;
  }

  signed(): number {
    return getLittle(this.bytes(4), 0, 4);
  }

  /** UTF-8 text that ends with a zero byte. */
  text(): string {
    const text = utf8.decode(this.bytes(this.source.indexOf(0, this.offset) - this.offset));
    this.offset++;
    return text;
  }
}
