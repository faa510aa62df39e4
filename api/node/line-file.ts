// A file of lines that is only ever appended to or replaced whole. It only saves time, so no failure here is an error.
// Each line starts with its line break, so that one which was cut off does not spoil the next.

import {
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { statOf } from "./read-disk.js";
import { temporaryBeside } from "./temporary.js";

const BREAK = 0x0a;
const piece = Buffer.allocUnsafeSlow(64 << 10);
const AHEAD_BYTES = 8 << 10;
const NOTHING: { offset: number; bytes: Buffer } = { offset: 0, bytes: Buffer.alloc(0) };

function readAt(path: string, offset: number, into: Buffer): Buffer {
  try {
    const descriptor = openSync(path, "r");
    try {
      return into.subarray(0, readSync(descriptor, into, 0, into.length, offset));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return into.subarray(0, 0);
  }
}

/** Follows such a file as it grows, by the first few letters of each line. */
export class LineReader {
  private inode = 0;
  private offset = 0;
  private ahead = NOTHING;

  constructor(
    private readonly path: string,
    private readonly headLength: number,
  ) {}

  /** Tells of each line added since the last call. A file that has been replaced is read from its start. */
  catchUp(onLine: (head: string, offset: number) => void): void {
    const { path, headLength } = this;
    const { ino = 0, size = 0 } = statOf(path) ?? {};
    if (ino !== this.inode || size < this.offset) [this.inode, this.offset, this.ahead] = [ino, 0, NOTHING];
    while (this.offset + headLength < size) {
      const bytes = readAt(path, this.offset, piece);
      const end = bytes.length - headLength;
      if (end <= 0) return;
      for (let at = bytes.indexOf(BREAK); at >= 0 && at < end; at = bytes.indexOf(BREAK, at + 1))
        onLine(bytes.toString("latin1", at + 1, at + 1 + headLength), this.offset + at + 1);
      this.offset += end;
    }
  }

  lineAt(offset: number): string {
    // Lines are mostly asked for in their order, so those after one are kept.
    const kept = this.ahead.bytes.indexOf(BREAK, offset - this.ahead.offset);
    if (offset >= this.ahead.offset && kept >= 0)
      return this.ahead.bytes.toString("utf8", offset - this.ahead.offset, kept);
    for (let room = AHEAD_BYTES; ; room *= 8) {
      const bytes = readAt(this.path, offset, Buffer.allocUnsafe(room));
      const end = bytes.indexOf(BREAK);
      this.ahead = { offset, bytes };
      if (end >= 0 || bytes.length < room) return bytes.toString("utf8", 0, end < 0 ? bytes.length : end);
    }
  }
}

const joined = (lines: readonly string[]) => lines.map((line) => `\n${line}`).join("");

/** One write in append mode, so that the lines of processes that share the file do not mix. */
export function appendLines(path: string, lines: readonly string[]): void {
  try {
    if (!existsSync(path) && mkdirSync(dirname(path), { recursive: true }))
      writeFileSync(join(dirname(path), ".gitignore"), "*\n", { flag: "wx" });
    const { O_WRONLY, O_APPEND, O_CREAT, O_NOFOLLOW = 0 } = constants;
    const descriptor = openSync(path, O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW);
    try {
      writeSync(descriptor, joined(lines));
    } finally {
      closeSync(descriptor);
    }
  } catch {}
}

export function replaceLines(path: string, lines: readonly string[]): void {
  const temporary = temporaryBeside(path);
  try {
    writeFileSync(temporary, joined(lines), { flag: "wx" });
    renameSync(temporary, path);
  } catch {
    rmSync(temporary, { force: true });
  }
}
