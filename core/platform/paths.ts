import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";

export { basename, dirname, extname, isAbsolute, join, relative, resolve };

/** Resolves a path from a project, in which a backslash separates folders on every system. */
export function resolveWritten(base: string, written: string): string {
  const literal = resolve(base, written);
  return written.includes("\\") && !existsSync(literal) ? resolve(base, written.replaceAll("\\", "/")) : literal;
}

/** Whether `path` is `folder` or lies below it. Both are absolute. */
export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== ".." && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** A path as shown to the user: it opens from the current folder. */
export function shown(path: string): string {
  return isWithin(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
}

/** An absolute path with its symbolic links followed, as far as it exists. */
export function canonical(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(canonical(dirname(path)), basename(path));
}

/** Equal for two paths that name one file, on file systems that ignore letter case too. */
export function identity(path: string): string {
  return process.platform === "linux" ? canonical(path) : canonical(path).normalize().toLowerCase();
}

/** A file's name without its folder and extension. */
export const stem = (path: string): string => basename(path, extname(path));
