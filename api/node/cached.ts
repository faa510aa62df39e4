import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hash } from "./hash.js";
import { temporaryBeside } from "./temporary.js";
import { builtEntry } from "./threads.js";

/** Each edit of a plugin leaves two files, so the folder is emptied when it holds this many. */
const MOST_FILES = 1000;

/** Keeps plain data that is slow to work out from `inputs`. It lies in the built package, and so ends with it. */
export async function cached<T>(inputs: readonly string[], compute: () => Promise<T>): Promise<T> {
  const folder = join(dirname(builtEntry("sdk")), "plugins.cache");
  const file = join(folder, hash(JSON.stringify([process.version, ...inputs])));
  try {
    return JSON.parse(readFileSync(file, "utf8")) as T;
  } catch {
    const value = await compute();
    try {
      mkdirSync(folder, { recursive: true });
      const names = readdirSync(folder);
      if (names.length >= MOST_FILES) for (const name of names) rmSync(join(folder, name), { force: true });
      const draft = temporaryBeside(file);
      writeFileSync(draft, JSON.stringify(value));
      renameSync(draft, file);
    } catch {
      // An installation that cannot be written to works it out each time.
    }
    return value;
  }
}
