import { invalid } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import type { OutputReport } from "../../core/base/report.js";
import { quote } from "../../core/base/wording.js";
import { expand } from "../../core/files/glob.js";
import { dirname, isWithin, shown } from "../../core/files/paths.js";
import { recordedOutputs } from "../../core/run/manifest.js";
import { needList, needText } from "../options.js";

/** One of many inputs, and where its results go. Paths are absolute. */
export interface Source {
  readonly path: string;
  readonly outDir: string;
  /** Whether its work needs all threads, however small its file. */
  readonly isLarge?: boolean;
  /** Its outputs, where they are known to be up to date. */
  readonly unchanged?: readonly OutputReport[] | undefined;
}

/** The deepest folder that holds all of these paths. */
function commonFolder(files: Files, paths: readonly string[]): string {
  let folder = dirname(files, paths[0] ?? "");
  while (!paths.every((path) => isWithin(files, folder, dirname(files, path))) && dirname(files, folder) !== folder)
    folder = dirname(files, folder);
  return folder;
}

/**
 * The inputs that paths and globs name, each with the folder under `outDir` that mirrors its own. A glob is mirrored
 * from its fixed start; plain paths, as a shell expands them, from the folder that holds them all.
 * What a glob finds of earlier results is left out.
 */
export function findSources(files: Files, patterns: readonly string[], outDir: string, folders = false): Source[] {
  const { resolve, relative, fold } = files.path;
  const root = resolve(needText('"outDir"', outDir, '"out"'));
  for (const pattern of needList("The sources", patterns, '["rock.png"]')) needText("A source", pattern, '"art/*.png"');
  if (patterns.length === 0) throw invalid("No source is named. Name files, or globs such as art/*.png.");
  const exists = (pattern: string) => files.stat(resolve(pattern)) !== undefined;
  const plain = patterns.filter(exists).map((pattern) => resolve(pattern));
  const folder = plain.find((path) => !folders && files.stat(path)?.type === "folder");
  if (folder) {
    const name = shown(files, folder);
    throw invalid(`${quote(name)} is a folder. Name its files with a glob, such as ${quote(`${name}/**/*.png`)}.`);
  }
  const groups = [{ base: commonFolder(files, plain), paths: plain }];
  for (const pattern of patterns) if (!exists(pattern)) groups.push(expand(files, ".", pattern, folders));

  const many = groups.reduce((sum, { paths }) => sum + paths.length, 0) > 1;
  const mayHoldResults = groups.some(({ paths }) => paths.some((path) => isWithin(files, root, path)));
  const recorded = new Set(many && mayHoldResults ? recordedOutputs(files, root).map(fold) : []);
  const sources = new Map<string, Source>();
  for (const { base, paths } of groups) {
    const isResult = (path: string) =>
      many && (recorded.has(fold(path)) || (isWithin(files, root, path) && !isWithin(files, root, base)));
    for (const path of paths) {
      if (!isResult(path) && !sources.has(path))
        sources.set(path, { path, outDir: resolve(root, relative(base, dirname(files, path))) });
    }
  }
  if (sources.size === 0)
    throw invalid(`Every file that was named is an earlier result in ${quote(outDir)}. Name the sources.`);
  return [...sources.values()];
}
