import type { Bits, Description, Size } from "./description.js";
import type { Georeference } from "./georeference.js";
import type { Raster } from "./maps.js";

/** What a file says of itself before any pixel is decoded. */
export interface Header extends Size {
  /** The depth that holds its samples without loss. */
  readonly bits: Bits;
  /** What the format itself says the values are, where it does. */
  readonly kind?: Description["kind"] | undefined;
  /** The axes of a normal map, where the file records them. */
  readonly coords?: Description["coords"] | undefined;
  /** The bytes of an embedded ICC profile. */
  readonly profile?: Uint8Array | undefined;
  readonly georeference?: Georeference | undefined;
  /** A sample value that marks missing data. */
  readonly noData?: number | undefined;
}

/** The value of an `image` property. */
export interface ImageFile extends Header {
  /** The absolute path. */
  readonly path: string;
  /** The id of the format that reads it. */
  readonly format: string;
  /** Decodes the file, keeping its sample type. */
  read(): Promise<Raster>;
  /**
   * As `read`, but it may give the raster while its rows are still being decoded. A `process` can return that at once,
   * and later steps start on the first rows. To look at the samples itself, it must await `whole`.
   */
  stream(): Promise<{ readonly raster: Raster; readonly whole: Promise<void> }>;
}

/** The file that a reader is given. */
export interface SourceFile {
  /** The file's name, without its folder. */
  readonly name: string;
  /** Its length in bytes. */
  readonly length: number;
  /** Up to `length` bytes from `offset`; fewer at the end of the file. By default, the whole file. */
  read(offset?: number, length?: number): Promise<Uint8Array>;
  /** Fills `target` from `offset` with no copy in between, and gives the number of bytes read. */
  readInto(target: Uint8Array, offset: number): Promise<number>;
}

/** How a property's `open` reads files. All that it opens counts as a source of the run. Paths are absolute. */
export interface SourceFiles {
  /** A path as it is written in the file at `beside`. Backslashes separate folders on every system. */
  resolve(beside: string, written: string): string;
  exists(path: string): boolean;
  /** The names of the files that lie in the same folder as this one. */
  siblings(path: string): string[];
  open(path: string): SourceFile;
  /** A file's text as editors save it: UTF-8, UTF-16, or else Windows-1252. */
  readText(path: string): Promise<string>;
  openImage(path: string): Promise<ImageFile>;
}
