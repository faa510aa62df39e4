import type { Registry } from "../registry/registry.js";
import { IsolatedSession } from "./isolation.js";
import type { Request, Service, ServiceOptions, Work } from "./service.js";
import { Session } from "./session.js";
import { type Control, type Watchdog, watching } from "./watchdog.js";

/** How long the old version of an edited plugin has to shut down. */
const RETIRING_SECONDS = 10;
const HAND_OVER_SECONDS = 2;

/** A place where work is done: a session on the calling thread, and one on a thread of its own. Each starts on first use. */
export class Lane {
  private local: Session | undefined;
  private isolated: IsolatedSession | undefined;
  private inherited: Promise<unknown> = Promise.resolve();
  private readonly retiring: Promise<unknown>[] = [];

  constructor(
    private readonly registry: Registry,
    private readonly options: ServiceOptions,
  ) {}

  call<Method extends Work>(
    method: Method,
    request: Parameters<Service[Method]>[0] & Request,
    isolate: boolean,
    watchdog: Watchdog,
  ) {
    type Result = ReturnType<Service[Method]>;
    watchdog.throwIfCancelled();
    if (!isolate) {
      this.local ??= new Session(this.registry, this.options);
      return this.local[method](request as never, watchdog) as Result;
    }
    const loadsPlugins = request.plugins.length > 0;
    const outdated = this.isolated && (!this.isolated.current || (loadsPlugins && !this.isolated.loadsPlugins));
    if (outdated) this.isolated = this.replace(this.isolated as IsolatedSession, loadsPlugins);
    this.isolated ??= new IsolatedSession(this.options, loadsPlugins);
    const { isolated } = this;
    return this.inherited.then(() => isolated.call(method, request, watchdog)) as Result;
  }

  /** The new session inherits the old one's cache, so editing a plugin recomputes only what lies downstream of it. */
  private replace(old: IsolatedSession, loadsPlugins: boolean): IsolatedSession {
    const next = new IsolatedSession(this.options, loadsPlugins);
    const watch = watching({ timeout: RETIRING_SECONDS });
    this.inherited = this.inherited
      .then(() => watching({ timeout: HAND_OVER_SECONDS })((watchdog) => old.call("handOver", undefined, watchdog)))
      .then((maps) => watch((watchdog) => next.call("inherit", maps, watchdog)))
      .catch(() => {}); // A thread that was stopped has taken its cache along.
    const retired = this.inherited.then(() => old.close(watch));
    retired.catch(() => {}); // `close` reports it.
    this.retiring.push(retired);
    return next;
  }

  /** The ends of all its sessions. */
  close(control: Control): (Promise<unknown> | undefined)[] {
    const { local, isolated, retiring } = this;
    const watch = watching(control);
    return [
      local && watch((watchdog) => local.shutdown(undefined, watchdog)),
      isolated && this.inherited.then(() => isolated.close(watch)),
      ...retiring,
    ];
  }
}
