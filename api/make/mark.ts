// A comment in a file that `make` writes lets a later `make` tell whether it has been edited.
import type { Files } from "../../core/base/files.js";
import type { Platform } from "../../core/base/platform.js";

const MARK = /^\S+ Written by texmill make \((\S+)\)\..*\n/m;
const fingerprint = (body: string, hash: Platform["hash"]) => hash(body.replace(/\s/g, "")).slice(0, 8);

/** The start of that comment, which has a line of its own. `body` is the rest of the file. */
export const markOf = (body: string, hash: Platform["hash"]): string =>
  `Written by texmill make (${fingerprint(body, hash)}).`;

/** Whether a file is there that is not an untouched result of `make`. */
export async function isEdited(files: Files, path: string, hash: Platform["hash"]): Promise<boolean> {
  if (!files.stat(path)) return false;
  const text = new TextDecoder().decode(await files.open(path).read()).replaceAll("\r\n", "\n");
  return MARK.exec(text)?.[1] !== fingerprint(text.replace(MARK, ""), hash);
}
