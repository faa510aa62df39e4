import type { Hasher } from "../../core/base/platform.js";

const HASH_LENGTH = 27;

let loaded: typeof import("node:crypto") | undefined;
/** It takes a few milliseconds to load, which a run that hashes nothing should not pay. */
const crypto = () => (loaded ??= process.getBuiltinModule("node:crypto"));

export function createHasher(): Hasher {
  const hash = crypto().createHash("sha256");
  return { update: (data) => hash.update(data), finish: () => hash.digest("base64url").slice(0, HASH_LENGTH) };
}

export const hash = (data: string | Uint8Array): string =>
  crypto().hash("sha256", data, "base64url").slice(0, HASH_LENGTH);
