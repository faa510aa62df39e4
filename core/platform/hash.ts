import { openSource } from "./files.js";

const HASH_LENGTH = 27;
const PIECE_BYTES = 4 << 20;

export interface Hasher {
  update(data: Uint8Array | string): unknown;
  finish(): string;
}

/** node:crypto takes a few milliseconds to load, which a run that hashes nothing should not pay. */
export function createHasher(): Hasher {
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  return { update: (data) => hash.update(data), finish: () => hash.digest("base64url").slice(0, HASH_LENGTH) };
}

export const hashText = (text: string | Uint8Array): string =>
  process.getBuiltinModule("node:crypto").hash("sha256", text, "base64url").slice(0, HASH_LENGTH);

export async function hashFile(path: string): Promise<string> {
  const [file, hasher] = [openSource(path), createHasher()];
  const piece = new Uint8Array(Math.min(PIECE_BYTES, file.length));
  for (let offset = 0; offset < file.length; offset += PIECE_BYTES)
    hasher.update(piece.subarray(0, await file.readInto(piece, offset)));
  return hasher.finish();
}
