import { availableParallelism } from "node:os";
import type { Platform } from "../../core/base/platform.js";
import { disk } from "./disk.js";
import { createHasher, hash } from "./hash.js";
import { collectGarbage, startThread } from "./threads.js";
import { versionRefusal } from "./version.js";

const refusal = versionRefusal(process.versions);
if (refusal) throw new Error(refusal);

export const platform: Platform = {
  disk,
  modules: {
    needNoThread: async (...args) => (await import("./plugin-modules.js")).modules.needNoThread(...args),
    find: async (...args) => (await import("./plugin-modules.js")).modules.find(...args),
    load: async (...args) => (await import("./plugin-modules.js")).modules.load(...args),
  },
  processors: availableParallelism(),
  startThread,
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  collectGarbage,
  hash,
  createHasher,
};
