// Outside plugins run on a thread of their own, with a whole session around them. Whatever one does there, in a
// kernel, a process, a format or while loading, the caller's thread stays free to report it and to stop it.

import type { ErrorCode, Problem } from "../base/errors.js";
import { blame, failed, TexmillError } from "../base/errors.js";
import type { Files } from "../base/files.js";
import type { Listener } from "../base/listener.js";
import type { Connect, Platform, Thread } from "../base/platform.js";
import { sharedCounter } from "../base/shared-memory.js";
import { stampOf } from "../files/read.js";
import type { Registry } from "../registry/registry.js";
import type { WorkRequest } from "../run/context.js";
import type { CachedMap } from "../run/map-cache.js";
import type { Limits, Work } from "./session.js";
import { Session } from "./session.js";
import type { Control } from "./watchdog.js";
import { Watchdog } from "./watchdog.js";

type Event = Exclude<keyof Listener, "throwIfCancelled">;
const EVENTS: readonly Event[] = ["enter", "loads", "uses", "stages", "progress", "warn", "note", "deliver"];

interface Message {
  readonly id: number;
  readonly work: Work | "takeCache" | "fillCache" | "shutdown";
  readonly request: unknown;
  /** Whether its project is left out, being that of the last request. */
  readonly repeatsProject: boolean;
  readonly limits: Limits;
  /** The frequent events that would tell the caller nothing. A batch would send many for each file. */
  readonly unwanted: readonly Event[];
  /** Its one element turns 1 on cancellation, which even a plugin in a long loop can see. */
  readonly cancelled: Int32Array;
}

type Reply = { readonly id: number } & (
  | { readonly event: Event; readonly detail: unknown }
  | { readonly result: unknown }
  | { readonly code: ErrorCode; readonly problems: readonly Problem[] }
);

/** How long the old version of an edited plugin has to give up its cache, and to shut down. */
const CACHE_SECONDS = 2;
const SHUTDOWN_SECONDS = 10;

/** The caller's end of a session on another thread. */
export class SessionThread {
  private readonly thread: Thread<Message>;
  private readonly calls = new Map<
    number,
    { watchdog: Watchdog; resolve(result: unknown): void; reject(error: unknown): void }
  >();
  /** The files that its plugins came from, as they were when it loaded them. */
  private readonly stamps = new Map<string, string>();
  private readonly running = new Set<Promise<unknown>>();
  private readonly ready: Promise<unknown>;
  private readonly retired: Promise<unknown>;
  private nextId = 0;
  private ended = false;
  private lastProject: WorkRequest["loaded"];

  /** It takes over the cache of `previous`, so editing a plugin recomputes only what lies downstream of it. */
  constructor(
    private readonly platform: Platform,
    private readonly limits: Limits,
    private readonly loadsPlugins: boolean,
    previous?: SessionThread,
  ) {
    this.thread = platform.startThread<Message, Reply>(loadsPlugins ? "plugin-session" : "session", {
      onMessage: (reply) => this.receive(reply),
      onExit: (error) =>
        this.end((watchdog) => blame(error, "failed", `${watchdog.culprit()} failed. `, watchdog.work)),
    });
    const within = <T>(timeout: number, work: (watchdog: Watchdog) => Promise<T>) =>
      new Watchdog({ timeout }, platform).watch(work);
    const inherit = async (old: SessionThread) => {
      const maps = await within(CACHE_SECONDS, (watchdog) => old.call("takeCache", undefined, watchdog));
      await within(SHUTDOWN_SECONDS, (watchdog) => this.send("fillCache", maps, watchdog));
    };
    // A thread that was stopped has taken its cache along.
    this.ready = previous ? inherit(previous).catch(() => {}) : Promise.resolve();
    this.retired = this.ready.then(() => previous?.close({ timeout: SHUTDOWN_SECONDS }));
    this.retired.catch(() => {}); // `close` reports it.
  }

  /** A thread keeps each module as it first found it, so an edited plugin needs a new one. */
  suits(loadsPlugins: boolean): boolean {
    if (this.ended || (loadsPlugins && !this.loadsPlugins)) return false;
    return [...this.stamps].every(([file, stamp]) => this.stampOf(file) === stamp);
  }

  call(work: Message["work"], request: unknown, watchdog: Watchdog): Promise<unknown> {
    const settled = this.ready
      .then(() => this.send(work, request, watchdog))
      .finally(() => this.running.delete(settled));
    this.running.add(settled);
    return settled;
  }

  /** Lets running work end, shuts its plugins down, and stops the thread. */
  async close(control: Control): Promise<void> {
    await Promise.allSettled([this.ready, ...this.running]);
    try {
      if (!this.ended) await new Watchdog(control, this.platform).watch((own) => this.send("shutdown", undefined, own));
    } finally {
      // A thread that is stuck in native code never stops, and must not be waited for.
      if (!this.ended) await this.thread.stop();
      await this.retired;
    }
  }

  private stampOf(file: string): string {
    return stampOf(this.platform.disk as Files, file);
  }

  private async send(work: Message["work"], request: unknown, watchdog: Watchdog): Promise<unknown> {
    if (this.ended) throw failed("Its thread has ended. Run it again.");
    watchdog.throwIfCancelled();
    const [id, cancelled] = [this.nextId++, sharedCounter()];
    watchdog.onCancel = () => Atomics.store(cancelled, 0, 1);
    watchdog.onStuck = () => {
      void this.thread.stop();
      this.end(() => failed(`It was stopped along with its thread. ${watchdog.culprit()} would not end.`));
    };
    const { onProgress, onFiles, timeout } = watchdog.control;
    const unwanted: Event[] = onProgress ? [] : ["progress"];
    if (!onFiles) unwanted.push("uses");
    if (!this.loadsPlugins && timeout === undefined) unwanted.push("enter");
    try {
      return await new Promise((resolve, reject) => {
        const loaded = (request as WorkRequest | undefined)?.loaded;
        const repeatsProject = loaded !== undefined && loaded === this.lastProject;
        const sent = repeatsProject ? { ...(request as WorkRequest), loaded: undefined } : request;
        this.thread.send({ id, work, request: sent, repeatsProject, limits: this.limits, unwanted, cancelled });
        this.lastProject = loaded;
        this.calls.set(id, { watchdog, resolve, reject });
        this.thread.keepAlive(true);
      });
    } finally {
      this.calls.delete(id);
      this.thread.keepAlive(this.calls.size > 0);
    }
  }

  private receive(reply: Reply): void {
    const call = this.calls.get(reply.id);
    if (!call) return;
    if ("result" in reply) call.resolve(reply.result);
    else if ("problems" in reply) call.reject(new TexmillError(reply.code, reply.problems));
    else {
      if (reply.event === "loads")
        for (const file of reply.detail as string[]) this.stamps.set(file, this.stamps.get(file) ?? this.stampOf(file));
      try {
        call.watchdog.listener[reply.event](reply.detail as never);
      } catch (error) {
        call.watchdog.onCancel?.();
        call.reject(error);
      }
    }
  }

  private end(explain: (watchdog: Watchdog) => TexmillError): void {
    this.ended = true;
    for (const { watchdog, reject } of this.calls.values()) reject(explain(watchdog));
  }
}

/** The thread's end: answers messages with a session of its own. */
export function serveSession(connect: Connect, platform: Platform, registry: Registry, onShutdown?: () => void): void {
  let session: Session | undefined;
  let lastProject: WorkRequest["loaded"];
  const answer = ({ work, request: sent, repeatsProject, limits }: Message, listener: Listener) => {
    const request = repeatsProject ? { ...(sent as WorkRequest), loaded: lastProject } : sent;
    lastProject = (request as WorkRequest | undefined)?.loaded;
    session ??= new Session(platform, registry, limits);
    if (work === "shutdown") return session.shutdown(listener).then(onShutdown);
    if (work === "takeCache") return session.cache.handOver();
    if (work !== "fillCache") return session.call(work, request as WorkRequest, listener);
    for (const [key, map] of request as [string, CachedMap][]) session.cache.set(key, map);
  };
  const send = connect<Message, Reply>(async (message) => {
    const { id, unwanted, cancelled } = message;
    const forward = (event: Event) => [
      event,
      (detail: unknown) => unwanted.includes(event) || send({ id, event, detail }),
    ];
    const listener: Listener = {
      ...Object.fromEntries(EVENTS.map(forward)),
      throwIfCancelled() {
        if (Atomics.load(cancelled, 0)) throw new TexmillError("cancelled", [{ message: "Cancelled." }]);
      },
    };
    try {
      send({ id, result: await answer(message, listener) });
    } catch (error) {
      const { code, problems } = blame(error, "failed", "");
      send({ id, code, problems });
    }
  });
}
