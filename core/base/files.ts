import type { SourceFile } from "../../sdk/files.js";

/** The rules of paths, as `node:path` has them. A relative path starts at the current folder. */
export interface PathRules {
  resolve(...parts: string[]): string;
  relative(from: string, to: string): string;
  readonly sep: string;
  /** Equal for two spellings that the system takes as one. */
  fold(path: string): string;
}

export interface FileStatus {
  readonly type: "file" | "folder" | "other";
  readonly size: number;
  /** Changes whenever the file is written or replaced. */
  readonly stamp: string;
  /** When that last happened, by `Date.now()`. */
  readonly changedAt: number;
}

/** A file that is written, or being written, but not yet in its place. */
export interface StagedFile {
  readonly path: string;
  readonly temporary: string;
  /** Where a symbolic link at `path` leads. */
  readonly target?: string;
  /** The size of the file that it will replace. */
  readonly replacedBytes?: number | undefined;
  /** The topmost folder that was made for it. */
  readonly madeFolder?: string | undefined;
}

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Values by name. `save` makes them outlast the process. */
export interface Table<Value> extends Iterable<[string, Value]> {
  get(name: string): Value | undefined;
  set(name: string, value: Value): void;
  save?(): void;
}

/** All that the host knows of files. Paths are absolute, and failures are `TexmillError`s that name the file. */
export interface Files {
  readonly path: PathRules;
  stat(path: string): FileStatus | undefined;
  /** The names in a folder, in order; none where it cannot be listed. */
  list(folder: string): string[];
  /** The path with its symbolic links followed, as far as it exists. */
  realPath(path: string): string;
  open(path: string): SourceFile;
  /** `onStart` hears of the file before anything is written, so that it can be discarded whatever happens. */
  stage(path: string, pieces: Pieces, onStart: (file: StagedFile) => void): Promise<void>;
  commit(file: StagedFile): Promise<void>;
  discard(file: StagedFile): void;

  /** Part of a file at once, for `stat` and `list` to look into a zip. It is shorter where the file ends. */
  readNow?(path: string, offset: number, length: number): Uint8Array | undefined;
  /** Why a path is out of bounds, if it is. */
  forbids?(path: string, verb: "read" | "written"): string | undefined;
  /** Removes what killed processes have staged in a folder. */
  sweep?(folder: string): void;
  /** `isNeeded` chooses what is kept when the table is compacted. Without this, every run redoes everything. */
  openTable?<Value>(path: string, isNeeded: (name: string, value: Value) => boolean): Table<Value>;
}
