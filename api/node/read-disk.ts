import { closeSync, openSync, read, readdirSync, readSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import type { Files } from "../../core/base/files.js";
import { shown } from "../../core/files/paths.js";
import { bytesAsFile, missingFile, sourceFile } from "../../core/files/read.js";
import type { SourceFile } from "../../sdk/files.js";
import { fileError } from "./file-errors.js";

/** The status of a file, or nothing where the path leads to none. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The names in a folder, in order; none where it cannot be listed. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Below this, a trip through the I/O thread pool costs more than the transfer. */
export const SMALL_TRANSFER = 256 << 10;
/** A header is read in many small pieces, so this much of a file is kept. */
const HEAD_BYTES = 1024;
const LARGEST_TRANSFER = 1 << 30;

/** An absolute path with its symbolic links followed, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** Opens a regular file for reading. It holds no descriptor between reads, so there is nothing to close. */
export function open(this: Files, path: string): SourceFile {
  const explain = (error: unknown) => fileError(error, shown(this, path), "read");
  let status: Stats;
  try {
    status = statSync(path);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw isMissing ? missingFile(this, path, "There is no such file or folder. Check the path.") : explain(error);
  }
  if (!status.isFile()) throw explain(status.isDirectory() ? { code: "EISDIR" } : "It is not a regular file");
  const readInto: SourceFile["readInto"] = (target, offset) =>
    fill(path, target, offset).catch((error: unknown) => Promise.reject(explain(error)));
  let head: SourceFile | undefined;
  return sourceFile(path, status.size, async (target, offset) => {
    if (offset + target.length > Math.min(HEAD_BYTES, status.size)) return readInto(target, offset);
    if (!head) {
      const bytes = new Uint8Array(Math.min(HEAD_BYTES, status.size));
      head = bytesAsFile(path, bytes.subarray(0, await readInto(bytes, 0)));
    }
    return head.readInto(target, offset);
  });
}

export function readNow(this: Files, path: string, offset: number, length: number): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, Math.min(offset, Number.MAX_SAFE_INTEGER)));
  } catch (error) {
    throw fileError(error, shown(this, path), "read");
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

const readAsync = promisify(read);

async function fill(path: string, bytes: Uint8Array, position: number): Promise<number> {
  const descriptor = openSync(path, "r");
  try {
    let filled = 0;
    for (let count = -1; count !== 0 && filled < bytes.length; filled += count) {
      const span = [
        descriptor,
        bytes,
        filled,
        Math.min(LARGEST_TRANSFER, bytes.length - filled),
        position + filled,
      ] as const;
      count = bytes.length > SMALL_TRANSFER ? (await readAsync(...span)).bytesRead : readSync(...span);
    }
    return filled;
  } finally {
    closeSync(descriptor);
  }
}
