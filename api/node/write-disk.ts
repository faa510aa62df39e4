import { close, closeSync, mkdirSync, openSync, renameSync, rmdirSync, rmSync, write, writeSync } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";
import type { Files, Pieces, StagedFile } from "../../core/base/files.js";
import { isWithin, shown } from "../../core/files/paths.js";
import { fileError } from "./file-errors.js";
import { realPath, SMALL_TRANSFER, statOf } from "./read-disk.js";
import { temporaryBeside } from "./temporary.js";

const LONGEST_WAIT_MILLISECONDS = 640;
const writeAsync = promisify(write);

async function attempt<T>(files: Files, path: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw fileError(error, shown(files, path), "written");
  }
}

/** Errors of the file system are explained; those of `pieces` pass through. */
export async function stage(this: Files, path: string, pieces: Pieces, onStart: (file: StagedFile) => void) {
  const descriptor = await attempt(this, path, () => {
    // A symbolic link is written through, and a file that is replaced keeps its permissions.
    const target = realPath(path);
    const replaced = statOf(target);
    const madeFolder = replaced ? undefined : mkdirSync(dirname(target), { recursive: true });
    const temporary = temporaryBeside(target);
    onStart({ path, temporary, target, madeFolder, replacedBytes: replaced?.size });
    return openSync(temporary, "wx", replaced?.mode);
  });
  try {
    for await (const piece of pieces) await attempt(this, path, () => writeWhole(descriptor, piece));
  } finally {
    await attempt(this, path, () => closeSync(descriptor));
  }
}

export async function commit(
  this: Files,
  { path, temporary, target = path, replacedBytes = 0 }: StagedFile,
): Promise<void> {
  // Freeing a large file takes a while. It happens when the last descriptor is closed, which another thread can do.
  const held = replacedBytes > SMALL_TRANSFER && process.platform !== "win32" ? hold(target) : undefined;
  try {
    await attempt(this, path, () => renameWhenFree(temporary, target));
  } finally {
    if (held !== undefined) close(held, () => {});
  }
}

function hold(path: string): number | undefined {
  try {
    return openSync(path, "r");
  } catch {
    return undefined;
  }
}

/** Removes a staged file, and the folders made for it where they are empty. */
export function discard(this: Files, { temporary, madeFolder }: StagedFile): void {
  try {
    rmSync(temporary, { force: true });
    for (let folder = dirname(temporary); madeFolder && isWithin(this, madeFolder, folder); folder = dirname(folder)) {
      rmdirSync(folder);
    }
  } catch {
    // The folder holds other files, or cannot be changed; the error that led here is the one to report.
  }
}

/** On Windows and its network shares, a virus scanner or an engine's importer holds a new file for a moment. */
async function renameWhenFree(from: string, to: string): Promise<void> {
  const held = process.platform === "win32" ? ["EBUSY", "EPERM", "EACCES"] : ["EBUSY"];
  for (let wait = 5; ; wait *= 2) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (wait > LONGEST_WAIT_MILLISECONDS || !held.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
}

async function writeWhole(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let offset = 0; offset < bytes.length; ) {
    const rest = bytes.subarray(offset, offset + (1 << 30));
    offset +=
      rest.length > SMALL_TRANSFER ? (await writeAsync(descriptor, rest)).bytesWritten : writeSync(descriptor, rest);
  }
}
