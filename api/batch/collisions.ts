import type { Problem } from "../../core/base/errors.js";
import { TexmillError } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import { quote } from "../../core/base/wording.js";
import { shown } from "../../core/files/paths.js";
import type { Source } from "./sources.js";

const MOST_REPORTED = 20;

/** Leaves out the sources that another one writes, and throws if two of the rest would write one file. */
export function withoutCollisions<S extends Source>(
  files: Files,
  sources: readonly S[],
  targets: readonly (readonly string[])[],
  remedy: string,
): S[] {
  const { fold } = files.path;
  const written = new Set(
    targets.flatMap((paths, index) => paths.filter((path) => path !== sources[index]?.path).map(fold)),
  );
  const writers = new Map<string, Source>();
  const problems: Problem[] = [];
  const kept = sources.filter((source, index) => {
    if (written.has(fold(source.path))) return false;
    for (const target of targets[index] ?? []) {
      const rival = writers.get(fold(target));
      writers.set(fold(target), source);
      if (!rival) continue;
      const [a, b, file] = [rival.path, source.path, target].map((path) => quote(shown(files, path)));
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
