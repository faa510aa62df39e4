import type { Bits, Description } from "./description.js";
import type { Header, ImageFile, SourceFile, SourceFiles } from "./files.js";
import type { Raster, Samples } from "./maps.js";
import type { Mesh } from "./mesh.js";
import type { ProcessContext } from "./process.js";
import type { Props, PropValues } from "./props.js";
import type { StripTask, Tasks } from "./tasks.js";
import { sdkVersion } from "./version.js";

export interface HeaderContext<P extends Props = Props> {
  readonly file: SourceFile;
  readonly props: PropValues<P>;
}

export interface DecodeContext<P extends Props = Props> extends HeaderContext<P> {
  readonly header: Header;
  /** A zeroed raster of the header's size and depth, which threads can share. Any other raster is copied. */
  createRaster(channels: number): Raster;
  /** Optional: says that the top `rows` rows of the raster to be returned are final, so that later steps can start. */
  finished(raster: Raster, rows: number): void;
  /**
   * In place of writing to the raster and `finished`: copies the bytes of whole rows below those appended so far.
   * It waits for later steps, so a large image need never be whole in memory. Do not read the raster back.
   */
  append(raster: Raster, rows: Uint8Array): Promise<void>;
  warn(message: string): void;
  throwIfCancelled(): void;
  /** Await it now and then in a long loop. It lets Ctrl-C in, and then throws if the run is cancelled. */
  pause(): Promise<void>;
}

export interface Reader<P extends Props = Props> {
  /** Options, which users write beside the file's path. */
  readonly props?: P;
  /**
   * Whether the first 512 bytes are this format's signature. Content decides before the extension.
   * Leave it out for a format without a signature, which is then chosen by extension alone.
   */
  detect?(start: Uint8Array): boolean;
  /** Reads the size and depth, so that the host can check the graph and its limits first. */
  header(context: HeaderContext<P>): Header | Promise<Header>;
  /** Decodes the pixels. Throw an `Error` that gives the cause and the remedy; the host adds the file's name. */
  decode(context: DecodeContext<P>): Raster | Promise<Raster>;
}

export interface EncodeContext<P extends Props = Props> extends Pick<ProcessContext, "createArray" | "parallel"> {
  /** The image as it will be stored. `bits` and `channels` are among those the writer declared. */
  readonly image: Description & {
    readonly channels: number;
    /** It is a plain copy of a source, so its `kind` may be only a guess. */
    readonly verbatim?: boolean | undefined;
  };
  readonly props: PropValues<P>;
  /** Those of the writer's `inputs` that the output connects, at the image's depth and their own sizes. */
  readonly inputs: Readonly<Record<string, Raster | undefined>>;
  /** The extension of the file being written, in lower case, with its dot. */
  readonly extension: string;
  /** Computes the whole image, in the sample type of `image.bits`. */
  raster(): Promise<Raster<Samples>>;
  /**
   * Computes the image in strips of rows, and yields what `task` makes of each, top first.
   * Strips are encoded on all threads and the image is never whole in memory. Their height is a multiple of 4,
   * but for the last, and does not depend on the thread count.
   */
  strips<Args, Result>(task: StripTask<Args, Result>, args: Args): AsyncIterable<Result>;
  warn(message: string): void;
  throwIfCancelled(): void;
}

export interface Writer<P extends Props = Props> {
  /** Options, which users give under an output's `write`. */
  readonly props?: P;
  /** Further maps that it can consult, each with its description. Users connect them under an output's `inputs`. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** The depths it stores, by extension where they differ. Asking for another is an error. */
  readonly bits: readonly Bits[] | ((extension: string) => readonly Bits[]);
  /** The channel counts it stores; default all four. The host widens grey, and warns when it must drop some. */
  readonly channels?: readonly number[];
  /** The file's bytes, whole or in pieces. A piece has been written by the time the next is asked for. */
  encode(context: EncodeContext<P>): Uint8Array | Promise<Uint8Array> | AsyncIterable<Uint8Array>;
}

export interface MeshContext extends Pick<DecodeContext, "file" | "warn" | "pause"> {
  /** The file's absolute path. */
  readonly path: string;
  readonly files: SourceFiles;
  /** Opens an image that is inside the file. `name` tells its format where its bytes do not. */
  openEmbedded(name: string, bytes: Uint8Array): Promise<ImageFile>;
  /** Throws if a count of triangles or vertices is beyond the limit. Call it before making room for them. */
  checkCount(count: number, what: "triangles" | "vertices"): void;
}

export interface MeshReader extends Pick<Reader, "detect"> {
  /** The absolute paths of the further files that this one names, so that a run follows their changes. */
  references?(context: MeshContext): Promise<readonly string[]>;
  /** Throw an `Error` that gives the cause and the remedy; the host adds the file's name, and checks indices and values. */
  read(context: MeshContext): Promise<Mesh>;
}

/** A file format: an image's reader, writer or both, or the reader of a mesh. */
export interface Format<R extends Props = Props, W extends Props = Props> {
  /** Lower-case words joined by hyphens. */
  readonly id: string;
  /** Raise it when the same image would give other bytes. */
  readonly version: number;
  readonly description: string;
  /** In lower case, with the dot; the usual one first. */
  readonly extensions: readonly string[];
  readonly read?: Reader<R>;
  readonly write?: Writer<W>;
  readonly mesh?: MeshReader;
  readonly tasks?: Tasks;
  /** The lowest SDK version it works with. Default: the one it was defined with. */
  readonly sdk?: number;
}

/** Declares a file format, inferring the types of its options. */
export function defineFormat<
  const R extends Props = Record<never, never>,
  const W extends Props = Record<never, never>,
>(format: Format<R, W>): Format<R, W> {
  return { sdk: sdkVersion, ...format };
}
