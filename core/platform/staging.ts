import { closeSync, mkdirSync, openSync, renameSync, rmdirSync, rmSync, write, writeSync } from "node:fs";
import { promisify } from "node:util";
import { threadId } from "node:worker_threads";
import { fileError, SMALL_TRANSFER, statOf } from "./files.js";
import { canonical, dirname, isWithin, join } from "./paths.js";

/** What has been put on disk for one output that is not yet in place. */
export interface Draft {
  readonly temporary: string;
  /** The topmost folder that was made for it. */
  readonly madeFolder: string | undefined;
}

const writeAsync = promisify(write);
let drafts = 0;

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

  /** @param onDraft Told of each draft before it is written, so that it can be removed should this thread be stopped. */
  constructor(private readonly onDraft?: (draft: Draft) => void) {}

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
      const temporary = join(dirname(target), `.texmill-${process.pid}-${threadId}-${drafts++}.tmp`);
      this.pending.push({ temporary, madeFolder, path, target });
      this.onDraft?.({ temporary, madeFolder });
      return openSync(temporary, "w", statOf(target)?.mode);
    });
    try {
      for await (const piece of pieces) await attempt(() => writeWhole(descriptor, piece));
    } finally {
      await attempt(() => closeSync(descriptor));
    }
  }

  commit(): void {
    for (let next = this.pending[0]; next; next = this.pending[0]) {
      try {
        renameSync(next.temporary, next.target);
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

async function writeWhole(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let offset = 0; offset < bytes.length; ) {
    const rest = bytes.subarray(offset, offset + (1 << 30));
    offset +=
      rest.length > 4 * SMALL_TRANSFER
        ? (await writeAsync(descriptor, rest)).bytesWritten
        : writeSync(descriptor, rest);
  }
}
