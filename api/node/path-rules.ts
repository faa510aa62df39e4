// Node's own functions walk each path letter by letter, which took a tenth of a batch. Most paths need no such walk.
import { relative, resolve, sep } from "node:path";
import type { PathRules } from "../../core/base/files.js";

/** Whether a POSIX path is absolute, and has no part that is empty, `.` or `..`. */
const isPlain = (path: string) => sep === "/" && path[0] === "/" && !/\/\.{0,2}(\/|$)/.test(path);

function quickResolve(...parts: string[]): string {
  const [last, base = process.cwd()] = parts.toReversed();
  if (typeof last !== "string" || typeof base !== "string" || !base || parts.length > 2) return resolve(...parts);
  if (last === ".." && isPlain(base)) return base.slice(0, base.lastIndexOf("/")) || "/";
  const joined = last[0] === "/" ? last : last === "." ? base : `${base}/${last}`;
  return isPlain(joined) ? joined : resolve(...parts);
}

export const pathRules: PathRules = {
  resolve: quickResolve,
  relative(from, to) {
    const folder = `${quickResolve(from)}/`;
    return isPlain(to) && to.startsWith(folder) ? to.slice(folder.length) : relative(from, to);
  },
  sep,
  fold: (path) => (process.platform === "linux" ? path : path.normalize().toLowerCase()),
};
