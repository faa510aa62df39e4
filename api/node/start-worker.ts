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

export interface Started {
  readonly role: ThreadRole;
  readonly worker: Worker;
  /** Its first message says so, which would be lost if nothing listened yet. */
  readonly loaded: Promise<unknown>;
}

export function startWorker(entry: string, role: ThreadRole): Started {
  const worker = new (threads().Worker)(entry, {
    workerData: role,
    argv: [MARK, role === "plugin-session" ? role : (process.argv[isOwnThread ? 3 : 2] ?? "")],
    execArgv: [],
    // It prints by itself. Piping its streams would first set up those of this thread, which takes 5 ms.
    stdout: true,
    stderr: true,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES },
  });
  return { role, worker, loaded: new Promise((resolve) => worker.once("message", resolve)) };
}
