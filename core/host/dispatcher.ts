import type { Platform, PluginSource } from "../base/platform.js";
import type { Definition } from "../registry/definitions.js";
import type { Registry } from "../registry/registry.js";
import type { RunRequest, WorkRequest } from "../run/context.js";
import type { Limits, RequestOf, ResultOf, Work } from "./session.js";
import { Session } from "./session.js";
import { SessionThread } from "./session-thread.js";
import type { CallControl, Control } from "./watchdog.js";
import { Watchdog } from "./watchdog.js";

/** Sends each request to a session: on this thread, or on one of its own. Sessions start on first use. */
export class Dispatcher {
  /** By the number of their one thread. Those with the thread pool have none. */
  private readonly local = new Map<number | undefined, Session>();
  private readonly remote = new Map<number | undefined, SessionThread>();
  /** An object cannot be sent to another thread, so once one is registered, all work stays on this one. */
  private holdsObjects = false;

  constructor(
    readonly platform: Platform,
    private readonly registry: Registry,
    readonly limits: Limits,
    /** The plugins of every request. */
    readonly plugins: readonly PluginSource[],
  ) {}

  register(definition: Definition): void {
    this.registry.add(definition);
    this.holdsObjects = true;
  }

  async call<Name extends Work>(work: Name, request: RequestOf<Name>, control: CallControl) {
    const watchdog = new Watchdog(control, this.platform);
    const result = await watchdog.watch(() => this.start(work, request, watchdog, control));
    return { result: result as ResultOf<Name>, warnings: watchdog.warnings, notes: watchdog.notes };
  }

  /** Shuts down every plugin that was initialized, and stops the threads. */
  async shutdown(control: Control): Promise<void> {
    const ends = [
      ...[...this.local.values()].map((session) =>
        new Watchdog(control, this.platform).watch(({ listener }) => session.shutdown(listener)),
      ),
      ...[...this.remote.values()].map((session) => session.close(control)),
    ];
    this.local.clear();
    this.remote.clear();
    await Promise.allSettled(ends);
    await Promise.all(ends);
  }

  private async start(work: Work, request: WorkRequest, watchdog: Watchdog, control: CallControl): Promise<unknown> {
    const { platform, local, remote } = this;
    const { thread } = control;
    const limits = thread === undefined ? this.limits : { ...this.limits, threads: 1 };
    const loadsPlugins = request.plugins.length > 0;
    const callHere = () => {
      if (!local.has(thread)) local.set(thread, new Session(platform, this.registry, limits));
      return (local.get(thread) as Session).call(work, request, watchdog.listener);
    };
    if (this.holdsObjects || !platform.modules || !(loadsPlugins || thread || control.remote)) return callHere();
    // Starting a thread takes as long as a small job. Only a thread hands its cache on when a plugin is edited.
    const isOneOff = thread === undefined && !control.remote && !remote.has(thread) && !(request as RunRequest).cache;
    const fitsHere = () => platform.modules?.needNoThread?.(request.plugins);
    try {
      if (isOneOff && (await fitsHere())) return await callHere();
    } catch (error) {
      if (await fitsHere()) throw error;
    }
    const previous = remote.get(thread);
    if (!previous?.suits(loadsPlugins)) remote.set(thread, new SessionThread(platform, limits, loadsPlugins, previous));
    return (remote.get(thread) as SessionThread).call(work, request, watchdog);
  }
}
