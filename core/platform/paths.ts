import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";

export { basename, dirname, extname, isAbsolute, join, relative, resolve };

/**
 * Resolves a path from a project. Unless a file has that very name, a backslash separates folders on every system,
 * and an accent matches whether it is stored joined or apart, as macOS does.
 */
export function resolveWritten(base: string, written: string): string {
  const portable = written.replaceAll("\\", "/");
  const spellings = new Set([written, portable, portable.normalize("NFC"), portable.normalize("NFD")]);
  const existing = spellings.size > 1 && [...spellings].find((spelling) => existsSync(resolve(base, spelling)));
  return resolve(base, existing || portable);
}

/** Whether `path` is `folder` or lies below it. Both are absolute. */
export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== ".." && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** The way from a folder to a path, with forward slashes on every system. */
export const portable = (from: string, to: string): string => relative(from, to).split(sep).join("/");

/** A path as shown to the user: it opens from the current folder. */
export function shown(path: string): string {
  return isWithin(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
}

/** An absolute path with its symbolic links followed, as far as it exists. */
export function canonical(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(canonical(dirname(path)), basename(path));
  }
}

/** Equal for two paths that name one file, on file systems that ignore letter case too. */
export function identity(path: string): string {
  return foldCase(canonical(path));
}

/** A path as the system compares it. */
export const foldCase = (path: string): string =>
  process.platform === "linux" ? path : path.normalize().toLowerCase();

/** A file's name without its folder and extension. */
export const stem = (path: string): string => basename(path, extname(path));
