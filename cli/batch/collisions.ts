import { foldCase, type Problem, quote, shown, TexmillError } from "../../texmill.js";
import type { Source } from "./sources.js";

const MOST_REPORTED = 20;

/** Leaves out the sources that another one writes, and throws if two of the rest would write one file. */
export function withoutCollisions<S extends Source>(
  sources: readonly S[],
  targets: readonly (readonly string[])[],
  remedy: string,
): S[] {
  const written = new Set(
    targets.flatMap((paths, index) => paths.filter((path) => path !== sources[index]?.path).map(foldCase)),
  );
  const writers = new Map<string, Source>();
  const problems: Problem[] = [];
  const kept = sources.filter((source, index) => {
    if (written.has(foldCase(source.path))) return false;
    for (const target of targets[index] ?? []) {
      const rival = writers.get(foldCase(target));
      writers.set(foldCase(target), source);
      if (!rival) continue;
      const [a, b, file] = [rival.path, source.path, target].map((path) => quote(shown(path)));
      problems.push({
        message: `${a} and ${b} would both write ${file}. Rename one, or ${remedy}.`,
      });
      break;
    }
    return true;
  });
  if (problems.length > MOST_REPORTED)
    problems.splice(MOST_REPORTED, Infinity, { message: `${problems.length - MOST_REPORTED} more collide.` });
  if (problems.length > 0) throw new TexmillError("invalid", problems);
  return kept;
}
