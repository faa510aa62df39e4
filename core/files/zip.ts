import type { Files } from "../base/files.js";
import { shown } from "./paths.js";
import { missingFile, sourceFile } from "./read.js";
import type { ZipEntry } from "./zip-directory.js";
import { readZipDirectory } from "./zip-directory.js";

export const isZip = (files: Files, path: string): boolean => /\.zip$/i.test(path) && files.stat(path)?.type === "file";

/**
 * Lets paths lead into zips, as in `rock.zip/color.png`. A zip stays a file, but can be listed. Nothing is unpacked to
 * a disk, and a zip is read only through `files`, so what is out of bounds there is so here.
 */
export function withZips(files: Files): Files {
  const known = new Map<string, { stamp: string; entries: Map<string, ZipEntry> }>();

  /** The zip that a path leads into, and the rest of the path. Throws if that zip cannot be read. */
  const enter = (path: string) => {
    if (!/\.zip[\\/]/i.test(path)) return undefined;
    for (const { index } of path.matchAll(/\.zip[\\/]/gi)) {
      const zip = path.slice(0, index + 4);
      const status = files.stat(zip);
      if (status?.type !== "file") continue;
      const { stamp } = status;
      if (known.get(zip)?.stamp !== stamp) known.set(zip, { stamp, entries: readZipDirectory(files, zip) });
      const entries = known.get(zip)?.entries as Map<string, ZipEntry>;
      return { zip, status, entries, name: path.slice(index + 5).replaceAll("\\", "/") };
    }
    return undefined;
  };
  /** A zip that cannot be read looks empty, and `open` says why. */
  const peek = (path: string) => {
    try {
      return enter(path);
    } catch {
      return undefined;
    }
  };
  const below = (entries: Map<string, ZipEntry>, start: string) =>
    [...entries.keys()].filter((name) => name.startsWith(start)).map((name) => name.slice(start.length));

  return {
    ...files,
    stat(path) {
      const inside = peek(path);
      if (!inside) return files.stat(path);
      const { status, entries, name } = inside;
      const size = entries.get(name)?.size;
      if (size !== undefined) return { ...status, size };
      return below(entries, `${name}/`).length > 0 ? { ...status, type: "folder", size: 0 } : undefined;
    },
    list(folder) {
      const inside = peek(`${folder}/`);
      if (!inside) return files.list(folder);
      return [...new Set(below(inside.entries, inside.name).map((rest) => rest.split("/")[0] as string))].sort();
    },
    open(path) {
      const inside = enter(path);
      if (!inside) return files.open.call(this, path);
      const entry = inside.entries.get(inside.name);
      if (!entry) throw missingFile(this, path, "The zip holds no such file. Check the path.");
      let content: Promise<Uint8Array> | undefined;
      return sourceFile(path, entry.size, async (target, offset) => {
        content ??= import("./zip-entry.js").then(({ unpack }) =>
          unpack(files.open(inside.zip), entry, shown(files, path)),
        );
        const part = (await content).subarray(offset, offset + target.length);
        target.set(part);
        return part.length;
      });
    },
  };
}
