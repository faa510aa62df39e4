// A disk for a worker, whose files are blobs: those that a browser has stored, or a folder's. Each is read when it is needed.
import { failed, messageOf } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import { memoryPaths } from "../../core/files/memory.js";
import { shown } from "../../core/files/paths.js";
import { missingFile, sourceFile } from "../../core/files/read.js";

/** Every preview reads its sources' headers, and a blob is in another process. */
const HEAD_BYTES = 256 << 10;

interface Entry {
  readonly blob: Blob;
  readonly stamp: string;
  head?: Promise<ArrayBuffer>;
}

export interface BlobDisk extends Files {
  /** The absolute path of the folder that the names start from. */
  readonly folder: string;
  /** Makes these the files. One that has its old size and time counts as unchanged. */
  show(files: ReadonlyMap<string, Blob>): void;
  /** Whatever is written during `work` is not kept, and is gone after it. */
  briefly<Result>(work: () => Promise<Result>): Promise<Result>;
}

/** `keep` makes a written file last, and gives the blob to read it from. */
export function blobDisk(keep: (name: string, blob: Blob) => Promise<Blob>): BlobDisk {
  const folder = memoryPaths.resolve("studio");
  const staged = new Map<string, Blob>();
  let [entries, writes, isBrief] = [new Map<string, Entry>(), 0, false];
  const entryOf = (blob: Blob): Entry => ({
    blob,
    stamp: blob instanceof File ? `${blob.size} ${blob.lastModified}` : String(++writes),
  });
  const below = (path: string) =>
    [...entries.keys()].flatMap((file) => (file.startsWith(`${path}/`) ? file.slice(path.length + 1) : []));

  return {
    folder,
    path: memoryPaths,
    show(files) {
      entries = new Map([...files].map(([name, blob]) => [memoryPaths.resolve(folder, name), entryOf(blob)]));
    },
    async briefly(work) {
      const before = entries;
      [entries, isBrief] = [new Map(before), true];
      return work().finally(() => void ([entries, isBrief] = [before, false]));
    },
    stat(path) {
      const entry = entries.get(path);
      if (entry) return { type: "file", size: entry.blob.size, stamp: entry.stamp, changedAt: 0 };
      const isFolder = path === folder || below(path).length > 0;
      return isFolder ? { type: "folder", size: 0, stamp: "", changedAt: 0 } : undefined;
    },
    list: (path) => [...new Set(below(path).map((rest) => rest.split("/")[0] as string))].sort(),
    realPath: (path) => path,
    open(path) {
      const entry = entries.get(path);
      if (!entry) throw missingFile(this, path, "There is no such file. Drop it on the graph, or check the path.");
      const { blob } = entry;
      const read = async (start: number, end: number) =>
        end > HEAD_BYTES
          ? new Uint8Array(await blob.slice(start, end).arrayBuffer())
          : new Uint8Array(await (entry.head ??= blob.slice(0, HEAD_BYTES).arrayBuffer())).subarray(start, end);
      return sourceFile(path, blob.size, async (target, offset) => {
        const piece = await read(offset, offset + target.length).catch((error: unknown) => {
          throw failed(`The file cannot be read. ${messageOf(error)} Open it again.`, { file: shown(this, path) });
        });
        target.set(piece);
        return piece.length;
      });
    },
    readNow(path, offset, length) {
      const part = entries.get(path)?.blob.slice(offset, offset + length);
      return part && new Uint8Array(new FileReaderSync().readAsArrayBuffer(part));
    },
    async stage(path, pieces, onStart) {
      onStart({ path, temporary: path });
      const parts: Blob[] = [];
      // A blob takes no shared memory, and a piece may be reused.
      for await (const piece of pieces) parts.push(new Blob([new Uint8Array(piece)]));
      staged.set(path, new Blob(parts));
    },
    async commit({ path }) {
      const [name, blob] = [memoryPaths.relative(folder, path), staged.get(path) as Blob];
      const refuse = (error: unknown) => {
        throw failed(`The file cannot be written. ${messageOf(error)}`, { file: name });
      };
      const kept = isBrief ? blob : await keep(name, blob).catch(refuse);
      entries.set(path, entryOf(kept));
      staged.delete(path);
    },
    discard: ({ path }) => void staged.delete(path),
  };
}
