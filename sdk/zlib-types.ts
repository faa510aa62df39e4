export interface InflateOptions {
  /** The most bytes that the stream may hold. Take it from the file's header, so that a small file cannot fill memory. */
  readonly maxLength: number;
}

export interface DeflateOptions {
  /** From 0, which only stores, to 9, which searches longest. Default: 6. */
  readonly level?: number;
  /** `rle` looks only for runs of one byte, which is quicker. */
  readonly strategy?: "default" | "rle";
  /** Leaves out zlib's header and checksum. */
  readonly raw?: boolean;
  /** `false` leaves the stream open at a byte's end, so that raw parts from several threads can be joined. */
  readonly final?: boolean;
}

/**
 * Deflate (RFC 1950 and 1951), alike in Node and in browsers. A stream that is damaged or cut off gives a `SyntaxError`
 * with zlib's reason. Bytes after a stream's end are ignored.
 */
export interface Zlib {
  /** Inflates a whole stream. Throws a `RangeError` as soon as it is longer than `maxLength`. */
  inflate(stream: Uint8Array, options: InflateOptions): Uint8Array;
  /**
   * Inflates a stream that comes in pieces, and lets other work run between those that it yields. It stays only a little
   * ahead of its reader, so leave the loop to set a bound. A piece of `stream` may be overwritten once the one after the
   * next is asked for.
   */
  inflateStream(stream: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  /** The same input may give other bytes on another platform. */
  deflate(bytes: Uint8Array, options?: DeflateOptions): Uint8Array;
  /** The checksum of PNG and zip. `previous` is that of the bytes before these. */
  crc32(bytes: Uint8Array, previous?: number): number;
}
