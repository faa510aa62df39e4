import type { TexmillError } from "../../core/base/errors.js";
import { blame, failed } from "../../core/base/errors.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder. Check the path.",
  ENOTDIR: "Part of its path is a file, not a folder. Check the path.",
  EEXIST: "Part of its path is a file, not a folder. Check the path.",
  EISDIR: "It is a folder. Name a file.",
  EACCES: "Permission was denied. Check the rights of the file and its folder.",
  EPERM: "Permission was denied. Check the rights of the file and its folder, and that no other program holds it.",
  EBUSY: "Another program holds it. Close it there and try again.",
  EROFS: "The disk is read-only. Choose another folder.",
  ENOSPC: "The disk is full. Free some space, or choose another folder.",
  EDQUOT: "The disk quota is used up. Free some space, or choose another folder.",
  EFBIG: "It would be larger than this system allows. Raise the limit, or choose another disk.",
  ENAMETOOLONG: "Its name is too long. Choose a shorter one.",
  ELOOP: "Its path is a loop of symbolic links. Mend the links.",
};

/** Explains why a file could not be read or written. `file` is its path as it is shown. */
export function fileError(error: unknown, file: string, verb: "read" | "written"): TexmillError {
  const cause = CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? ""];
  const [lead, place] = [`The file cannot be ${verb}. `, { file }];
  return cause ? failed(lead + cause, place) : blame(error, "failed", lead, place);
}
