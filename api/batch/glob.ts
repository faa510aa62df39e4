import picomatch from "picomatch";
import type { Files } from "../../core/base/files.js";

const OPTIONS = { nocase: true, windows: false };

export const isPattern = (part: string): boolean => picomatch.scan(part).isGlob;

/** Brackets are common in names, as in `rock (1).png`, so a pattern also matches with them taken as they stand. */
const matcher = (pattern: string) =>
  picomatch([pattern, pattern.replace(/[()]/g, "\\$&"), pattern.replace(/[()[\]]/g, "\\$&")], OPTIONS);

/** The absolute paths below a folder that match a pattern, in any letter case. Links are followed, but not in circles. */
export function glob(files: Files, base: string, pattern: string, type: "file" | "folder"): string[] {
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
