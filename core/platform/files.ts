import { closeSync, openSync, read, readdirSync, readSync, type Stats, statSync, writeSync } from "node:fs";
import { promisify } from "node:util";
import type { SourceFile } from "../../sdk/format.js";
import { blame, failed, type TexmillError } from "../errors.js";
import { closest, quote } from "../wording.js";
import { basename, dirname, shown } from "./paths.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder. Check the path.",
  ENOTDIR: "Part of its path is a file, not a folder. Check the path.",
  EEXIST: "Part of its path is a file, not a folder. Check the path.",
  EISDIR: "It is a folder. Name a file.",
  EACCES: "Permission was denied. Check the rights of the file and its folder.",
  EPERM: "Permission was denied. Check the rights of the file and its folder, and that no other program holds it.",
  EBUSY: "Another program holds it. Close it there and try again.",
  EROFS: "The disk is read-only. Choose another folder.",
  ENOSPC: "The disk is full. Free some space, or choose another folder.",
  EDQUOT: "The disk quota is used up. Free some space, or choose another folder.",
  EFBIG: "It would be larger than this system allows. Raise the limit, or choose another disk.",
  ENAMETOOLONG: "Its name is too long. Choose a shorter one.",
  ELOOP: "Its path is a loop of symbolic links. Mend the links.",
};

/** Explains why a file could not be read or written. */
export function fileError(error: unknown, path: string, verb: "read" | "written"): TexmillError {
  const cause = CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? ""];
  const [lead, place] = [`The file cannot be ${verb}. `, { file: shown(path) }];
  return cause ? failed(lead + cause, place) : blame(error, "failed", lead, place);
}

/** The status of a file, or nothing where the path leads to none. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Text that changes whenever a file is written, replaced, made or removed, or a folder gains or loses a module. */
export function stampOf(path: string): string {
  const status = statOf(path);
  if (status?.isDirectory())
    return namesIn(path)
      .filter((name) => /\.m?[jt]s$/.test(name))
      .join("/");
  return status ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : "absent";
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
const LARGEST_TRANSFER = 1 << 30;

/** Opens a regular file for reading. It holds no descriptor between reads, so there is nothing to close. */
export function openSource(path: string): SourceFile {
  let status: Stats;
  try {
    status = statSync(path);
  } catch (error) {
    // A name from Windows or macOS often differs only in letter case.
    const likely =
      (error as NodeJS.ErrnoException).code === "ENOENT" && closest(basename(path), namesIn(dirname(path)), 2);
    if (!likely) throw fileError(error, path, "read");
    throw failed(`The file cannot be read. There is no such file. Did you mean ${quote(likely)}?`, {
      file: shown(path),
    });
  }
  if (!status.isFile())
    throw fileError(status.isDirectory() ? { code: "EISDIR" } : "It is not a regular file", path, "read");
  const readInto = (target: Uint8Array, offset: number) =>
    fill(path, target, offset).catch((error: unknown) => Promise.reject(fileError(error, path, "read")));
  return {
    name: basename(path),
    length: status.size,
    readInto,
    async read(offset = 0, length = status.size) {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, status.size - offset)));
      return bytes.subarray(0, await readInto(bytes, offset));
    },
  };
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

/** Writes to standard output or error without the event loop. It waits for a slow reader, and ignores one that has left. */
export function writeNow(descriptor: 1 | 2, bytes: Uint8Array): undefined {
  for (let offset = 0; offset < bytes.length; ) {
    try {
      offset += writeSync(descriptor, bytes, offset);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
