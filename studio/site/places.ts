// Where the site's files last: in the browser's database, or in a folder that the user has opened.
import { createStore, entries, set } from "idb-keyval";
import { isHidden } from "../names.js";

export interface Place {
  /** All its files, by their paths. */
  read(): Promise<Map<string, Blob>>;
  /** Gives the blob to read the file from. */
  keep(name: string, blob: Blob): Promise<Blob>;
}

const MOST_FILES = 5000;
const DEEPEST = 4;

/** A browser may refuse to store, as when it is full or private. The file then lasts as long as the page. */
export function inDatabase(database: string, keeps: boolean, onUnkept: (name: string) => void): Place {
  const store = createStore(`${database} files`, "files");
  return {
    read: async () => new Map(await (async () => entries<string, Blob>(store))().catch(() => [])),
    async keep(name, blob) {
      if (keeps) await (async () => set(name, blob, store))().catch(() => onUnkept(name));
      return blob;
    },
  };
}

/** A browser has the entries, but TypeScript's library for workers does not. */
type Folder = FileSystemDirectoryHandle & { values(): AsyncIterable<FileSystemFileHandle | FileSystemDirectoryHandle> };

export function inFolder(root: FileSystemDirectoryHandle): Place {
  return {
    async read() {
      const [files, waiting] = [new Map<string, Blob>(), [{ folder: root, above: [] as string[] }]];
      for (const { folder, above } of waiting) {
        for await (const entry of (folder as Folder).values()) {
          if (files.size >= MOST_FILES) return files;
          if (isHidden(entry.name)) continue;
          const names = [...above, entry.name];
          const file = entry.kind === "file" && (await entry.getFile().catch(() => undefined));
          if (file) files.set(names.join("/"), file);
          if (entry.kind === "directory" && above.length < DEEPEST) waiting.push({ folder: entry, above: names });
        }
      }
      return files;
    },
    async keep(name, blob) {
      const names = name.split("/");
      let folder = root;
      for (const part of names.slice(0, -1)) folder = await folder.getDirectoryHandle(part, { create: true });
      const file = await folder.getFileHandle(names.at(-1) as string, { create: true });
      // The browser writes to a copy, and puts that in place once it is whole.
      await blob.stream().pipeTo(await file.createWritable());
      return file.getFile();
    },
  };
}
