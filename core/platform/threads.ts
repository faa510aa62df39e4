import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { isMainThread, MessageChannel, parentPort, Worker, workerData } from "node:worker_threads";
import { writeNow } from "./files.js";
import { setOptimizerPatient } from "./optimizer.js";

export interface Thread<Message> {
  send(message: Message): void;
  /** Whether the thread keeps the process running. An idle one should not. */
  keepAlive(alive: boolean): void;
  stop(): Promise<void>;
}

export interface ThreadEvents<Message> {
  onMessage(message: Message): void;
  /** The thread ended without being stopped. */
  onExit(error: Error): void;
}

/** The entry point that this thread was started for, if it is one of ours. */
export const threadEntry: unknown = workerData?.entry;

/** V8's default grows to 48 MB a thread over a long run. Pixels are not on that heap. */
const YOUNG_HEAP_MEGABYTES = 12;

export const processorCount = (): number => availableParallelism();

/** The path of one of the package's built entry points. */
export const builtEntry = (name: string): string => createRequire(import.meta.url).resolve(`#dist/${name}`);

/** The threads that have not yet said that they are loaded. */
let starting = 0;

/** Starts a built entry point on a new thread. What it prints goes to stderr, since stdout is for results. */
export function startThread<Sent, Received>(
  { entry, loadsPlugins = false }: { entry: "worker" | "isolated"; loadsPlugins?: boolean },
  data: unknown,
  events: ThreadEvents<Received>,
): Thread<Sent> {
  // The command's cached bundle starts sooner than the library, but outside plugins must share the library's SDK.
  const command = loadsPlugins ? undefined : (import.meta as { command?: string }).command;
  if (isMainThread) setOptimizerPatient(false);
  starting++;
  const worker = new Worker(command ?? builtEntry(entry), {
    workerData: { entry, data },
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES },
  });
  let ended = false;
  const end = (error: Error) => {
    if (!ended) events.onExit(error);
    ended = true;
  };
  worker.once("message", () => {
    if (--starting === 0 && command && isMainThread) setOptimizerPatient(true);
    worker.on("message", events.onMessage);
  });
  worker.on("error", end);
  worker.on("exit", (code) => end(new Error(`It ended its thread, with exit code ${code}. Throw an error instead.`)));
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
export function connectToParent<Received, Sent, Data>(onMessage: (message: Received) => void) {
  // A worker's own streams wait for its event loop, so what a plugin printed before it got stuck would be lost.
  for (const stream of [process.stdout, process.stderr]) {
    stream._writev = undefined;
    stream._write = (chunk, encoding, done) => done(writeNow(2, Buffer.from(chunk, encoding)));
  }
  parentPort?.on("message", onMessage);
  parentPort?.postMessage("loaded");
  return { data: workerData.data as Data, send: (message: Sent) => parentPort?.postMessage(message) };
}

/** The longest that a thread computes before it looks at messages and signals. */
const TURN_MILLISECONDS = 1;

/** Returns a function to await between pieces of work, which lets the event loop in once a turn has passed. */
export function createPause(): () => Promise<void> {
  let turnEnds = performance.now() + TURN_MILLISECONDS;
  return async () => {
    if (performance.now() < turnEnds) return;
    await new Promise((resolve) => setImmediate(resolve));
    turnEnds = performance.now() + TURN_MILLISECONDS;
  };
}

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
    const { port1 } = new MessageChannel();
    port1.close();
    port1.postMessage(undefined, [ballast]);
  } catch {
    // V8 collects before it gives up on an allocation, too.
  }
}
