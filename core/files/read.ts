import type { SourceFile } from "../../sdk/files.js";
import type { TexmillError } from "../base/errors.js";
import { failed } from "../base/errors.js";
import type { Files } from "../base/files.js";
import type { Hasher } from "../base/platform.js";
import { closest, quote } from "../base/wording.js";
import { basename, dirname, shown } from "./paths.js";

const PIECE_BYTES = 4 << 20;

/** A file of `length` bytes that `readInto` reads. */
export function sourceFile(path: string, length: number, readInto: SourceFile["readInto"]): SourceFile {
  return {
    name: basename(path),
    length,
    readInto,
    async read(offset = 0, wanted = length) {
      const bytes = new Uint8Array(Math.max(0, Math.min(wanted, length - offset)));
      return bytes.subarray(0, await readInto(bytes, offset));
    },
  };
}

export const bytesAsFile = (path: string, bytes: Uint8Array): SourceFile =>
  sourceFile(path, bytes.length, async (target, offset) => {
    const piece = bytes.subarray(offset, offset + target.length);
    target.set(piece);
    return piece.length;
  });

/** The error for a file that is not there. A name from Windows or macOS often differs only in letter case. */
export function missingFile(files: Files, path: string, otherwise: string): TexmillError {
  const likely = closest(basename(path), files.list(dirname(files, path)), 2);
  const cause = likely ? `There is no such file. Did you mean ${quote(likely)}?` : otherwise;
  return failed(`The file cannot be read. ${cause}`, { file: shown(files, path) });
}

/** Text that changes whenever a file is written, replaced, made or removed, or a folder gains or loses a module. */
export function stampOf(files: Files, path: string): string {
  const status = files.stat(path);
  if (status?.type !== "folder") return status?.stamp ?? "absent";
  return String(files.list(path).filter((name) => /\.m?[jt]s$/.test(name)));
}

export async function hashFile(file: SourceFile, hasher: Hasher): Promise<string> {
  const piece = new Uint8Array(Math.min(PIECE_BYTES, file.length));
  for (let offset = 0; offset < file.length; offset += PIECE_BYTES)
    hasher.update(piece.subarray(0, await file.readInto(piece, offset)));
  return hasher.finish();
}
