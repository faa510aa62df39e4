// A file of lines that is only ever appended to or replaced whole. It only saves time, so no failure here is an error.
import {
  closeSync,
  constants,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { statOf } from "./files.js";
import { dirname, join } from "./paths.js";
import { temporaryBeside } from "./temporary.js";

/** How far a journal has been read. */
export interface Bookmark {
  inode: number;
  offset: number;
}

/** The lines added since the bookmark, which it moves on. A file that has been replaced is read from its start. */
export function readNewLines(path: string, bookmark: Bookmark): string[] {
  const status = statOf(path);
  if (!status?.isFile()) return [];
  if (status.ino !== bookmark.inode || status.size < bookmark.offset)
    Object.assign(bookmark, { inode: status.ino, offset: 0 });
  if (status.size === bookmark.offset) return [];
  try {
    const descriptor = openSync(path, "r");
    try {
      const bytes = Buffer.allocUnsafe(status.size - bookmark.offset);
      const length = readSync(descriptor, bytes, 0, bytes.length, bookmark.offset);
      bookmark.offset += length;
      return bytes.toString("utf8", 0, length).split("\n").filter(Boolean);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return [];
  }
}

/** One write in append mode, so that the lines of processes that share the file do not mix. */
export function appendLines(path: string, lines: readonly string[]): void {
  try {
    if (mkdirSync(dirname(path), { recursive: true }))
      writeFileSync(join(dirname(path), ".gitignore"), "*\n", { flag: "wx" });
    const { O_WRONLY, O_APPEND, O_CREAT, O_NOFOLLOW = 0 } = constants;
    const descriptor = openSync(path, O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW);
    try {
      // Starting on a new line keeps a line that was cut off from spoiling this one.
      writeSync(descriptor, `\n${lines.join("\n")}`);
    } finally {
      closeSync(descriptor);
    }
  } catch {}
}

export function replaceLines(path: string, lines: readonly string[]): void {
  const temporary = temporaryBeside(path);
  try {
    writeFileSync(temporary, lines.join("\n"), { flag: "wx" });
    renameSync(temporary, path);
  } catch {
    rmSync(temporary, { force: true });
  }
}
