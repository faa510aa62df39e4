import { sha256 } from "@noble/hashes/sha2.js";
import type { Hasher, Platform } from "../../core/base/platform.js";
import { canShare } from "../../core/base/shared-memory.js";
import { startThread } from "./threads.js";

const HASH_LENGTH = 27;

/** The browser's own SHA-256 is asynchronous, cannot take pieces, and is missing on plain HTTP. */
function createHasher(): Hasher {
  const state = sha256.create();
  const inBase64Url = (bytes: Uint8Array) =>
    btoa(String.fromCharCode(...bytes))
      .replaceAll("+", "-")
      .replaceAll("/", "_");
  return { update: (data) => state.update(data), finish: () => inBase64Url(state.digest()).slice(0, HASH_LENGTH) };
}

export const platform: Platform = {
  processors: canShare ? navigator.hardwareConcurrency || 1 : 1,
  startThread,
  // A timer would wait 4 ms, and a second in a hidden tab.
  nextTurn: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(undefined);
    }),
  collectGarbage() {},
  hash(data) {
    const hasher = createHasher();
    hasher.update(typeof data === "string" ? new TextEncoder().encode(data) : data);
    return hasher.finish();
  },
  createHasher,
};
