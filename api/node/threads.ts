import type { Connect, Thread, ThreadEvents, ThreadRole } from "../../core/base/platform.js";
import { setOptimizerPatient } from "./optimizer.js";
import { isOwnThread, type Started, startWorker, threads } from "./start-worker.js";
import { writeNow } from "./write-now.js";

/** The path of one of the package's built entry points. */
export const builtEntry = (name: string): string =>
  process
    .getBuiltinModule("node:module")
    .createRequire(import.meta.url)
    .resolve(`#dist/${name}`);

/** The threads that have not yet said that they are loaded. */
let starting = 0;

/** The command's cached bundle, which starts sooner than the library. */
const command = (import.meta as { command?: string }).command;

/** A thread that the command started before it loaded itself. */
let early = (import.meta as { early?: Started }).early;

/** Starts `thread.ts` on a new thread. What it prints goes to stderr, since stdout is for results. */
export function startThread<Sent, Received>(role: ThreadRole, events: ThreadEvents<Received>): Thread<Sent> {
  if (!isOwnThread) setOptimizerPatient(false);
  starting++;
  const { worker, loaded } = early?.role === role ? early : startWorker(command ?? builtEntry("thread"), role);
  if (worker === early?.worker) early = undefined;
  let ended = false;
  const end = (error: Error) => {
    if (!ended) events.onExit(error);
    ended = true;
  };
  void loaded.then(() => {
    // A session with outside plugins may start threads of its own at any time.
    if (role !== "plugin-session" && --starting === 0 && command && !isOwnThread) setOptimizerPatient(true);
  });
  worker.on("message", (message) => message === "loaded" || events.onMessage(message));
  // An error can overtake the messages that say whose work it was. They have all come by the exit that follows it.
  let thrown: { error: Error } | undefined;
  worker.on("error", (error) => void (thrown ??= { error }));
  worker.on("exit", (code) =>
    end(thrown ? thrown.error : new Error(`It ended its thread, with exit code ${code}. Throw an error instead.`)),
  );
  return {
    send: (message) => worker.postMessage(message),
    keepAlive: (alive) => (alive ? worker.ref() : worker.unref()),
    async stop() {
      ended = true;
      worker.ref();
      await worker.terminate();
    },
  };
}

/** The other end of {@link startThread}. */
export const connect: Connect = (onMessage) => {
  // A worker's own streams wait for its event loop, so what a plugin printed before it got stuck would be lost.
  for (const stream of [process.stdout, process.stderr]) {
    stream._writev = undefined;
    stream._write = (chunk, encoding, done) => done(writeNow(2, Buffer.from(chunk, encoding)));
  }
  const { parentPort } = threads();
  parentPort?.on("message", onMessage);
  parentPort?.postMessage("loaded");
  return (message) => parentPort?.postMessage(message);
};

/**
 * Prompts a full collection. V8 does not count shared buffers towards its limits, so a thread that only computes
 * would hold dead ones for ever. It does count a plain buffer, which costs no memory while it is untouched.
 * One of over half the heap's limit also makes it shrink the heap.
 */
export function collectGarbage(): void {
  try {
    const limit = process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
    const ballast = new ArrayBuffer(Math.ceil(0.6 * limit));
    // Sending it nowhere frees it at once. Windows counts even untouched memory against its limit.
    const { port1 } = new (threads().MessageChannel)();
    port1.close();
    port1.postMessage(undefined, [ballast]);
  } catch {
    // V8 collects before it gives up on an allocation, too.
  }
}
