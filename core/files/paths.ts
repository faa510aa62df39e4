import type { Files } from "../base/files.js";

/** The last part of a path, on any system. */
export const basename = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1) ||
  (path.split(/[\\/]/).findLast(Boolean) ?? "");

/** With its dot. A name that only starts with a dot has none. */
export function extname(path: string): string {
  const name = basename(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 && /[^.]/.test(name.slice(0, dot)) ? name.slice(dot) : "";
}

/** A file's name without its folder and extension. */
export const stem = (path: string): string => basename(path).slice(0, -extname(path).length || undefined);

export const dirname = (files: Files, path: string): string => files.path.resolve(path, "..");

/**
 * Resolves a path from a project. Unless a file has that very name, a backslash separates folders on every system,
 * and an accent matches whether it is stored joined or apart, as macOS does.
 */
export function resolveWritten(files: Files, base: string, written: string): string {
  if (!/[\\\x80-\uffff]/.test(written)) return files.path.resolve(base, written);
  const portable = written.replaceAll("\\", "/");
  const spellings = new Set([written, portable, portable.normalize("NFC"), portable.normalize("NFD")]);
  const existing = spellings.size > 1 && [...spellings].find((path) => files.stat(files.path.resolve(base, path)));
  return files.path.resolve(base, existing || portable);
}

/** The way from a folder to a path, with forward slashes on every system. */
export const portable = ({ path }: Pick<Files, "path">, from: string, to: string): string =>
  path.relative(from, to).replaceAll(path.sep, "/");

/** Whether `path` is `folder` or lies below it. Windows gives the way to another drive as an absolute path. */
export const isWithin = (files: Pick<Files, "path">, folder: string, path: string): boolean =>
  !/^(\.\.(\/|$)|\/|[a-z]:\/)/i.test(portable(files, folder, path));

/** A path as shown to the user: it opens from the current folder. */
export const shown = (files: Pick<Files, "path">, path: string): string =>
  isWithin(files, ".", path) ? files.path.relative(".", path) || "." : path;

/** Equal for two paths that name one file, on file systems that ignore letter case too. */
export const identity = (files: Files, path: string): string => files.path.fold(files.realPath(path));
