import { invalid } from "../base/errors.js";
import type { Files } from "../base/files.js";
import { quote } from "../base/wording.js";
import { identity, isWithin, shown } from "./paths.js";

/** The only places that a run may touch, for projects that come from elsewhere. Paths are absolute. */
export interface Confinement {
  /** It is the current folder too. */
  readonly folder: string;
  /** Further files that it may read. */
  readonly readable?: readonly string[] | undefined;
}

/** Files beyond a folder, with symbolic links followed, look absent and cannot be opened or written. */
export function confined(files: Files, { folder, readable = [] }: Confinement): Files {
  const resolve = (...parts: string[]) => files.path.resolve(folder, ...parts);
  const relative = (from: string, to: string) => files.path.relative(resolve(from), resolve(to));
  const path = { ...files.path, resolve, relative };
  const forbids = (asked: string, verb: "read" | "written") => {
    const real = identity(files, asked);
    if (isWithin(files, identity(files, folder), real)) return undefined;
    if (verb === "read" && readable.some((file) => identity(files, file) === real)) return undefined;
    return `${quote(shown({ path }, asked))} lies outside the working folder, or links out of it, so it may not be ${verb}. Put it inside.`;
  };
  const allowed = (asked: string, verb: "read" | "written") => {
    const refusal = forbids(asked, verb);
    if (refusal) throw invalid(refusal);
    return asked;
  };
  const within = { ...files, path, forbids };
  const { openTable } = files;
  return {
    ...within,
    stat: (asked) => (forbids(asked, "read") ? undefined : within.stat(asked)),
    list: (asked) => (forbids(asked, "read") ? [] : within.list(asked)),
    open(asked) {
      return files.open.call(this, allowed(asked, "read"));
    },
    readNow: (asked, ...rest) => files.readNow?.(allowed(asked, "read"), ...rest),
    stage: async (asked, ...rest) => within.stage(allowed(asked, "written"), ...rest),
    openTable: openTable && ((asked, isNeeded) => openTable(allowed(asked, "written"), isNeeded)),
  };
}
