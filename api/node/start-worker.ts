// The command's launcher has this too, so it imports nothing.
import type { Worker } from "node:worker_threads";
import type { ThreadRole } from "../../core/base/platform.js";

/** V8's default grows to 48 MB a thread over a long run. Pixels are not on that heap. */
const YOUNG_HEAP_MEGABYTES = 12;

/** It takes a few milliseconds to load, which a small job need not pay. */
export const threads = () => process.getBuiltinModule("node:worker_threads");

/** A thread's first argument, which no command line can hold. The second tells the launcher what it is for. */
const MARK = "\0thread";
export const isOwnThread = process.argv[2] === MARK;

export const startWorker = (entry: string, role: ThreadRole): Worker =>
  new (threads().Worker)(entry, {
    workerData: role,
    argv: [MARK, role === "plugin-session" ? role : (process.argv[isOwnThread ? 3 : 2] ?? "")],
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES },
  });
