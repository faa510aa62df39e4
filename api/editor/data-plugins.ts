// A project that is used as a plugin is data, but its own list of plugins may name code.
import type { Files } from "../../core/base/files.js";
import { resolveWritten } from "../../core/files/paths.js";
import { loadProject } from "../../core/project/load.js";

/** No other name is safe: a missing `x.json` is looked for as an npm package. */
const PROJECT_NAME = /\.texmill\.json$/;

/** Those of these plugins that are project files, as are all that they lead to. With `early`, one may be missing. */
export async function dataAmong(
  files: Files,
  base: string,
  names: readonly string[],
  early = false,
): Promise<string[]> {
  const isData = async (from: string, name: string, seen: Set<string>): Promise<boolean> => {
    const path = files.realPath(resolveWritten(files, from, name));
    if (!PROJECT_NAME.test(name) || !PROJECT_NAME.test(path) || files.forbids?.(path, "read")) return false;
    if (!files.stat(path)) return early;
    if (seen.has(path)) return true;
    seen.add(path);
    const loaded = await loadProject(files, path).catch(() => undefined);
    if (!loaded) return false;
    for (const inner of loaded.project.plugins ?? []) if (!(await isData(loaded.base, inner, seen))) return false;
    return true;
  };
  const data: string[] = [];
  for (const name of names) if (await isData(base, name, new Set())) data.push(name);
  return data;
}
