// Outside plugins run on a thread of their own, with a whole session around them. Whatever one does there, in a
// kernel, a process, a format or while loading, the caller's thread stays free to report it and to stop it.
import { blame, type ErrorCode, failed, type Problem, TexmillError } from "../errors.js";
import { stampOf } from "../platform/files.js";
import { connectToParent, startThread, type Thread } from "../platform/threads.js";
import type { Registry } from "../registry/registry.js";
import type { Listener, Service, ServiceOptions } from "./service.js";
import { Session } from "./session.js";
import type { Watchdog } from "./watchdog.js";

type Event = Exclude<keyof Listener, "throwIfCancelled">;
const EVENTS: readonly Event[] = ["enter", "loads", "uses", "progress", "warn", "note", "draft", "deliver"];

interface Call {
  readonly id: number;
  readonly method: keyof Service;
  readonly request: unknown;
  /** Its one element turns 1 on cancellation, which even a plugin in a long loop can see. */
  readonly cancelled: Int32Array;
}

type Reply = { readonly id: number } & (
  | { readonly event: Event; readonly detail: unknown }
  | { readonly result: unknown }
  | { readonly code: ErrorCode; readonly problems: readonly Problem[] }
);

/** The caller's end of a session on another thread. */
export class IsolatedSession {
  private readonly thread: Thread<Call>;
  private readonly calls = new Map<
    number,
    { watchdog: Watchdog; resolve(result: unknown): void; reject(error: unknown): void }
  >();
  /** The files that its plugins came from, as they were when it loaded them. */
  private readonly stamps = new Map<string, string>();
  private readonly running = new Set<Promise<unknown>>();
  private nextId = 0;
  private usable = true;
  private ended = false;

  constructor(
    options: ServiceOptions,
    readonly loadsPlugins: boolean,
  ) {
    this.thread = startThread<Call, Reply>({ entry: "isolated", loadsPlugins }, options, {
      onMessage: (reply) => this.receive(reply),
      onExit: (error) =>
        this.end((watchdog) => blame(error, "failed", `${watchdog.culprit()} failed. `, watchdog.work)),
    });
  }

  /** A thread keeps each module as it first found it, so an edited plugin needs a new one. */
  get current(): boolean {
    return this.usable && [...this.stamps].every(([file, stamp]) => stampOf(file) === stamp);
  }

  call(method: keyof Service, request: unknown, watchdog: Watchdog): Promise<unknown> {
    if (this.ended) return Promise.reject(failed("Its thread has ended. Run it again."));
    watchdog.throwIfCancelled();
    const id = this.nextId++;
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    watchdog.onCancel = () => Atomics.store(cancelled, 0, 1);
    watchdog.onStuck = () => {
      void this.thread.stop();
      this.end(() => failed(`It was stopped along with its thread. ${watchdog.culprit()} would not end.`));
    };
    const settled = new Promise((resolve, reject) => {
      this.thread.send({ id, method, request, cancelled });
      this.calls.set(id, { watchdog, resolve, reject });
      this.thread.keepAlive(true);
    }).finally(() => {
      this.calls.delete(id);
      this.running.delete(settled);
      this.thread.keepAlive(this.calls.size > 0);
    });
    this.running.add(settled);
    return settled;
  }

  /** Lets running work end, shuts its plugins down, and stops the thread. */
  async close(watch: (work: (watchdog: Watchdog) => Promise<unknown>) => Promise<unknown>): Promise<void> {
    this.usable = false;
    await Promise.allSettled(this.running);
    try {
      if (!this.ended) await watch((watchdog) => this.call("shutdown", undefined, watchdog));
    } finally {
      // A thread that is stuck in native code never stops, and must not be waited for.
      if (!this.ended) await this.thread.stop();
    }
  }

  private receive(reply: Reply): void {
    const call = this.calls.get(reply.id);
    if (!call) return;
    if ("result" in reply) call.resolve(reply.result);
    else if ("problems" in reply) call.reject(new TexmillError(reply.code, reply.problems));
    else {
      if (reply.event === "loads")
        for (const file of reply.detail as string[]) this.stamps.set(file, this.stamps.get(file) ?? stampOf(file));
      try {
        call.watchdog[reply.event](reply.detail as never);
      } catch (error) {
        call.watchdog.onCancel?.();
        call.reject(error);
      }
    }
  }

  private end(explain: (watchdog: Watchdog) => TexmillError): void {
    this.usable = false;
    this.ended = true;
    for (const { watchdog, reject } of this.calls.values()) reject(explain(watchdog));
  }
}

/** The thread's end: answers calls with a session of its own. */
export function serveIsolated(registry: Registry): void {
  const parent = connectToParent<Call, Reply, ServiceOptions>(async ({ id, method, request, cancelled }) => {
    const forward = (event: Event) => [event, (detail: unknown) => parent.send({ id, event, detail })];
    const listener: Listener = {
      ...Object.fromEntries(EVENTS.map(forward)),
      throwIfCancelled() {
        if (Atomics.load(cancelled, 0)) throw new TexmillError("cancelled", [{ message: "Cancelled." }]);
      },
    };
    try {
      parent.send({ id, result: await session[method](request as never, listener) });
    } catch (error) {
      const { code, problems } = error instanceof TexmillError ? error : blame(error, "failed", "");
      parent.send({ id, code, problems });
    }
  });
  const session = new Session(registry, parent.data);
}
