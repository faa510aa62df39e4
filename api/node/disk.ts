import type { Files } from "../../core/base/files.js";
import { pathRules } from "./path-rules.js";
import { namesIn, open, readNow, realPath, statOf } from "./read-disk.js";
import { StateFile } from "./state-file.js";
import { sweepLeftovers } from "./temporary.js";
import { commit, discard, stage } from "./write-disk.js";

export const disk: Files = {
  path: pathRules,
  stat(path) {
    const status = statOf(path);
    return (
      status && {
        type: status.isFile() ? "file" : status.isDirectory() ? "folder" : "other",
        size: status.size,
        stamp: `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}`,
        changedAt: status.ctimeMs,
      }
    );
  },
  list: namesIn,
  realPath,
  open,
  readNow,
  stage,
  commit,
  discard,
  sweep: sweepLeftovers,
  openTable: (path, isNeeded) => new StateFile(path, isNeeded),
};
