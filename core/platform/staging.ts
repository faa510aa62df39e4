import { closeSync, mkdirSync, openSync, rename, rmdirSync, rmSync, write, writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { fileError, SMALL_TRANSFER, statOf } from "./files.js";
import { createHasher } from "./hash.js";
import { canonical, dirname, isWithin } from "./paths.js";
import { temporaryBeside } from "./temporary.js";

/** What has been put on disk for one output that is not yet in place. */
export interface Draft {
  readonly temporary: string;
  /** The topmost folder that was made for it. */
  readonly madeFolder: string | undefined;
}

const LONGEST_WAIT_MILLISECONDS = 640;
const writeAsync = promisify(write);

/** Removes a draft, and the folders made for it where they are empty. */
export function discard({ temporary, madeFolder }: Draft): void {
  try {
    rmSync(temporary, { force: true });
    for (let folder = dirname(temporary); madeFolder && isWithin(madeFolder, folder); folder = dirname(folder)) {
      rmdirSync(folder);
    }
  } catch {
    // The folder holds other files, or cannot be changed; the error that led here is the one to report.
  }
}

/** Writes a run's outputs beside their targets, and renames them only once all are whole. */
export class Staging {
  private readonly pending: (Draft & { readonly path: string; readonly target: string })[] = [];

  /** By path, the hash of what was written, if it was asked for. */
  readonly hashes = new Map<string, string>();

  /** @param onDraft Told of each draft before it is written, so that it can be removed should this thread be stopped. */
  constructor(
    private readonly onDraft: (draft: Draft) => void,
    private readonly hashing = false,
  ) {}

  /** Errors of the file system are explained; those of `pieces` pass through. */
  async write(path: string, pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> {
    const attempt = async <T>(action: () => T | Promise<T>) => {
      try {
        return await action();
      } catch (error) {
        throw fileError(error, path, "written");
      }
    };
    const descriptor = await attempt(() => {
      // A symbolic link is written through, and a file that is replaced keeps its permissions.
      const target = canonical(path);
      const madeFolder = mkdirSync(dirname(target), { recursive: true });
      const temporary = temporaryBeside(target);
      this.pending.push({ temporary, madeFolder, path, target });
      this.onDraft({ temporary, madeFolder });
      return openSync(temporary, "wx", statOf(target)?.mode);
    });
    try {
      const hasher = this.hashing ? createHasher() : undefined;
      for await (const piece of pieces) {
        hasher?.update(piece);
        await attempt(() => writeWhole(descriptor, piece));
      }
      if (hasher) this.hashes.set(path, hasher.finish());
    } finally {
      await attempt(() => closeSync(descriptor));
    }
  }

  /** Renaming over a file can wait for the disk, so it leaves this thread free. */
  async commit(): Promise<void> {
    for (let next = this.pending[0]; next; next = this.pending[0]) {
      try {
        await renameWhenFree(next.temporary, next.target);
      } catch (error) {
        throw fileError(error, next.path, "written");
      }
      this.pending.shift();
    }
  }

  /** Removes whatever has not been committed. */
  discard(): void {
    for (const draft of this.pending.splice(0).reverse()) discard(draft);
  }
}

/** On Windows and its network shares, a virus scanner or an engine's importer holds a new file for a moment. */
async function renameWhenFree(from: string, to: string): Promise<void> {
  const held = process.platform === "win32" ? ["EBUSY", "EPERM", "EACCES"] : ["EBUSY"];
  for (let wait = 5; ; wait *= 2) {
    try {
      return await promisify(rename)(from, to);
    } catch (error) {
      if (wait > LONGEST_WAIT_MILLISECONDS || !held.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      await sleep(wait);
    }
  }
}

async function writeWhole(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let offset = 0; offset < bytes.length; ) {
    const rest = bytes.subarray(offset, offset + (1 << 30));
    offset +=
      rest.length > 4 * SMALL_TRANSFER
        ? (await writeAsync(descriptor, rest)).bytesWritten
        : writeSync(descriptor, rest);
  }
}
