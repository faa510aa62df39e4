import type { Files } from "../core/base/files.js";
import { isInMemory } from "../core/files/memory.js";
import { shown } from "../core/files/paths.js";
import { writeTogether } from "../core/files/write.js";
import type { FileContent } from "./options.js";
import { bytesOf } from "./scope.js";

/** Writes those of these files that differ from what is there, all or none, and gives their paths as they are shown. */
export async function writeChanged(
  files: Files,
  wanted: readonly (readonly [path: string, content: FileContent])[],
): Promise<string[]> {
  const changed: string[] = [];
  await writeTogether(files, async (stage) => {
    for (const [path, content] of wanted) {
      const [bytes, status] = [bytesOf(content, path), files.stat(path)];
      // What is in memory is never up to date, since the caller wants all of it back.
      const isSameSize = !isInMemory(path) && status?.type === "file" && status.size === bytes.length;
      if (isSameSize && (await files.open(path).read()).every((byte, index) => byte === bytes[index])) continue;
      await stage(path, [bytes]);
      changed.push(shown(files, path));
    }
  });
  return changed;
}
