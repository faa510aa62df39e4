import picomatch from "picomatch";
import type { Files } from "../../core/base/files.js";
import { invalid } from "../base/errors.js";
import { quote } from "../base/wording.js";
import { resolveWritten } from "./paths.js";
import { missingFile } from "./read.js";

const OPTIONS = { nocase: true, windows: false };

const isPattern = (part: string): boolean => picomatch.scan(part).isGlob;

/** Brackets are common in names, as in `rock (1).png`, so a pattern also matches with them taken as they stand. */
const matcher = (pattern: string) =>
  picomatch([pattern, pattern.replace(/[()]/g, "\\$&"), pattern.replace(/[()[\]]/g, "\\$&")], OPTIONS);

/** The absolute paths below a folder that match a pattern, in any letter case. Links are followed, but not in circles. */
function glob(files: Files, base: string, pattern: string, type: "file" | "folder"): string[] {
  const matches = matcher(pattern.normalize());
  const parts = picomatch.scan(pattern.normalize(), { parts: true }).parts ?? [];
  // Up to a part that may span folders, each folder on the way must match its own part.
  const spanning = parts.findIndex((part) => part.includes("**") || part.includes("/"));
  const leading = parts.slice(0, spanning < 0 ? -1 : spanning).map(matcher);
  const namesHidden = /(^|[/{,])\./.test(pattern);
  const found: string[] = [];
  const visit = (folder: string, prefix: string, above: readonly string[]) => {
    const real = files.realPath(folder);
    if (above.includes(real)) return;
    for (const name of files.list(folder)) {
      const [path, own] = [files.path.resolve(folder, name), name.normalize()];
      const isMatch = matches(prefix + own);
      const mayLead = leading[above.length]?.(own) ?? (spanning >= 0 && (namesHidden || !name.startsWith(".")));
      const status = isMatch || mayLead ? files.stat(path) : undefined;
      if (isMatch && status?.type === type) found.push(path);
      if (mayLead && status?.type === "folder") visit(path, `${prefix}${own}/`, [...above, real]);
    }
  };
  visit(base, "", []);
  return found.sort();
}

/** A folder's entry of this name, or else one that differs only in letter case. */
function entryNamed(files: Files, folder: string, name: string): string | undefined {
  if (files.stat(files.path.resolve(folder, name))) return files.path.resolve(folder, name);
  const other = files.list(folder).find((entry) => entry.normalize().toLowerCase() === name.normalize().toLowerCase());
  return other && files.path.resolve(folder, other);
}

/** The fixed start of a glob, and its matches: files, or with `folders` those where no file matches. */
export function expand(
  files: Files,
  from: string,
  written: string,
  folders: boolean,
): { base: string; paths: string[] } {
  const parts = written.split(files.path.sep === "/" ? "/" : /[\\/]/);
  if (!parts.some(isPattern))
    throw missingFile(files, files.path.resolve(from, written), "There is no such file or folder. Check the path.");
  // A folder that exists is meant as it is written, whatever brackets its name has.
  let base = files.path.resolve(from);
  for (let start = true; parts.length > 1; start = false, parts.shift()) {
    const part = parts[0] as string;
    const next = start && /^([a-z]+:)?$/i.test(part) ? files.path.resolve(`${part}/`) : entryNamed(files, base, part);
    if (!next) break;
    base = next;
  }
  const pattern = parts.join("/").replace(/\/$/, "");
  const found = folders && parts.at(-1) === "" ? [] : glob(files, base, pattern, "file");
  const paths = found.length === 0 && folders ? glob(files, base, pattern, "folder") : found;
  if (paths.length === 0)
    throw invalid(`No file matches ${quote(written)}. Check the pattern; ** stands for any depth of folders.`);
  return { base, paths };
}

/** Runs of digits count as numbers, so that 9 comes before 10. The order is the same in every locale. */
const naturalKey = (path: string) => path.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));

/** The file of this name, or else those that it matches as a glob, in natural order. */
export function findFiles(files: Files, from: string, written: string): string[] {
  const path = resolveWritten(files, from, written);
  if (files.stat(path)) return [path];
  const { paths } = expand(files, from, written.replaceAll("\\", "/"), false);
  return paths.sort((a, b) => Number(naturalKey(a) > naturalKey(b)) - Number(naturalKey(a) < naturalKey(b)));
}
