// A plugin is told the absolute paths of its files. With this in front, none of them names a file on a disk.
import type { Files, PathRules } from "../base/files.js";
import { bytesAsFile, missingFile } from "./read.js";

export const MEMORY_ROOT = "memory:/";

export const isInMemory = (path: string) => path.startsWith(MEMORY_ROOT);

/** The names from the root down to a path. As on a disk, `..` ends at the root. */
function namesOf(...parts: string[]): string[] {
  const names: string[] = [];
  for (const part of parts) {
    const path = (isInMemory(part) ? part.slice(MEMORY_ROOT.length - 1) : part).split(/[\\/]/);
    if (path.length > 1 && path[0] === "") names.length = 0;
    for (const name of path) {
      if (name === "..") names.pop();
      else if (name !== "" && name !== ".") names.push(name);
    }
  }
  return names;
}

export const memoryPaths: PathRules = {
  sep: "/",
  fold: (path) => path,
  resolve: (...parts) => MEMORY_ROOT + namesOf(...parts).join("/"),
  relative(from, to) {
    const [start, end] = [namesOf(from), namesOf(to)];
    let shared = 0;
    while (shared < start.length && start[shared] === end[shared]) shared++;
    return [...start.slice(shared).fill(".."), ...end.slice(shared)].join("/");
  },
};

/** Reads `given`, and writes to `written`. Both go by absolute paths. */
export function inMemory(given: ReadonlyMap<string, Uint8Array>, written: Map<string, Uint8Array<ArrayBuffer>>): Files {
  const staged = new Map<string, Uint8Array<ArrayBuffer>>();
  const startOf = (folder: string) => (folder === MEMORY_ROOT ? folder : `${folder}/`);
  const below = (folder: string) => [...given.keys()].filter((path) => path.startsWith(startOf(folder)));
  return {
    path: memoryPaths,
    stat(path) {
      const size = given.get(path)?.length;
      if (size === undefined && path !== MEMORY_ROOT && below(path).length === 0) return undefined;
      // Another call may give other bytes under the same name, so nothing may be concluded from a stamp.
      return { type: size === undefined ? "folder" : "file", size: size ?? 0, stamp: "", changedAt: Infinity };
    },
    list: (folder) =>
      [...new Set(below(folder).map((path) => path.slice(startOf(folder).length).split("/")[0] as string))].sort(),
    realPath: (path) => path,
    open(path) {
      const bytes = given.get(path);
      if (!bytes) throw missingFile(this, path, 'It is not among the "files" that were given. Add its bytes there.');
      return bytesAsFile(path, bytes);
    },
    readNow: (path, offset, length) => given.get(path)?.subarray(offset, offset + length),
    async stage(path, pieces, onStart) {
      onStart({ path, temporary: path });
      const copies: Uint8Array[] = [];
      for await (const piece of pieces) copies.push(new Uint8Array(piece));
      const whole = new Uint8Array(copies.reduce((sum, { length }) => sum + length, 0));
      let offset = 0;
      for (const copy of copies) whole.set(copy, (offset += copy.length) - copy.length);
      staged.set(path, whole);
    },
    commit: async ({ path }) => void written.set(path, staged.get(path) as Uint8Array<ArrayBuffer>),
    discard: ({ path }) => void staged.delete(path),
  };
}

/** A disk on which the paths under {@link MEMORY_ROOT} lead to memory, as pipes need. */
export function mounted(disk: Files, memory: Files): Files {
  const at = (...paths: string[]) => (paths.some(isInMemory) ? memory : disk);
  return {
    ...disk,
    path: {
      ...disk.path,
      resolve: (...parts) => at(...parts).path.resolve(...parts),
      relative: (from, to) => at(to).path.relative(from, to),
    },
    stat: (path) => at(path).stat(path),
    list: (path) => at(path).list(path),
    realPath: (path) => at(path).realPath(path),
    open: (path) => at(path).open(path),
    readNow: (path, ...rest) => at(path).readNow?.(path, ...rest),
    stage: (path, ...rest) => at(path).stage(path, ...rest),
    commit: (file) => at(file.path).commit(file),
    discard: (file) => at(file.path).discard(file),
  };
}
