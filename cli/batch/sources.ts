import { dirname, join, relative, resolve } from "node:path";
import { failed, foldCase, invalid, isWithin, Ledger, type OutputReport, quote, shown, statOf } from "../../texmill.js";

/** One of many inputs, and where its results go. Paths are absolute. */
export interface Source {
  readonly path: string;
  readonly outDir: string;
  /** Its outputs, where they are known to be up to date. */
  readonly unchanged?: readonly OutputReport[] | undefined;
}

/** The deepest folder that holds all of these paths. */
function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0] ?? "");
  while (!paths.every((path) => isWithin(folder, dirname(path))) && dirname(folder) !== folder)
    folder = dirname(folder);
  return folder;
}

async function expand(written: string, folders: boolean): Promise<{ base: string; paths: string[] }> {
  const { glob, isDynamicPattern } = await import("tinyglobby");
  const parts = written.split(process.platform === "win32" ? /[\\/]/ : "/");
  // A folder that exists is meant as it is written, whatever brackets its name has.
  const first = parts.findIndex(
    (part, index) => isDynamicPattern(part) && !statOf(parts.slice(0, index + 1).join("/")),
  );
  if (first < 0)
    throw failed("The file cannot be read. There is no such file or folder. Check the path.", { file: written });
  const base = resolve(first === 0 ? "." : `${parts.slice(0, first).join("/")}/`);
  const options = {
    cwd: base,
    expandDirectories: false,
    caseSensitiveMatch: false,
    onlyDirectories: folders && parts.at(-1) === "",
  };
  const pattern = parts.slice(first).join("/").replace(/\/$/, "");
  const files = await glob(pattern, options);
  const found = files.length === 0 && folders ? await glob(pattern, { ...options, onlyDirectories: true }) : files;
  if (found.length === 0)
    throw invalid(`No file matches ${quote(written)}. Check the pattern; ** stands for any depth of folders.`);
  return { base, paths: found.sort().map((path) => join(base, path).replace(/[\\/]$/, "")) };
}

/**
 * The inputs that paths and globs name, each with the folder under `outDir` that mirrors its own. A glob is mirrored
 * from its fixed start; plain paths, as a shell expands them, from the folder that holds them all.
 * What a glob finds of earlier results is left out.
 */
export async function findSources(patterns: readonly string[], outDir: string, folders = false): Promise<Source[]> {
  const root = resolve(outDir);
  const plain = patterns.filter((pattern) => statOf(pattern)).map((pattern) => resolve(pattern));
  const folder = plain.find((path) => !folders && statOf(path)?.isDirectory());
  if (folder)
    throw invalid(
      `${quote(shown(folder))} is a folder. Name its files with a glob, such as ${quote(`${shown(folder)}/**/*.png`)}.`,
    );
  const groups = [{ base: commonFolder(plain), paths: plain }];
  for (const pattern of patterns) if (!statOf(pattern)) groups.push(await expand(pattern, folders));

  const many = groups.reduce((sum, { paths }) => sum + paths.length, 0) > 1;
  const mayHoldResults = groups.some(({ paths }) => paths.some((path) => isWithin(root, path)));
  const recorded = new Set(many && mayHoldResults ? new Ledger(root).outputs().map(foldCase) : []);
  const sources = new Map<string, Source>();
  for (const { base, paths } of groups) {
    const isResult = (path: string) =>
      many && (recorded.has(foldCase(path)) || (isWithin(root, path) && !isWithin(root, base)));
    for (const path of paths) {
      if (!isResult(path) && !sources.has(path))
        sources.set(path, { path, outDir: join(root, relative(base, dirname(path))) });
    }
  }
  if (sources.size === 0)
    throw invalid(`Every file that was named is an earlier result in ${quote(outDir)}. Name the sources.`);
  return [...sources.values()];
}
