import type { Registry } from "../registry/registry.js";
import { IsolatedSession } from "./isolation.js";
import type { Request, Service, ServiceOptions } from "./service.js";
import { Session } from "./session.js";
import { type Control, type Watchdog, watching } from "./watchdog.js";

/** How long the old version of an edited plugin has to shut down. */
const RETIRING_SECONDS = 10;

/** A place where work is done: a session on the calling thread, and one on a thread of its own. Each starts on first use. */
export class Lane {
  private local: Session | undefined;
  private isolated: IsolatedSession | undefined;
  private readonly retiring: Promise<unknown>[] = [];

  constructor(
    private readonly registry: Registry,
    private readonly options: ServiceOptions,
  ) {}

  call<Method extends Exclude<keyof Service, "shutdown">>(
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
    if (this.isolated && (!this.isolated.current || (loadsPlugins && !this.isolated.loadsPlugins))) {
      const retired = this.isolated.close(watching({ timeout: RETIRING_SECONDS }));
      retired.catch(() => {}); // `close` reports it.
      this.retiring.push(retired);
      this.isolated = undefined;
    }
    this.isolated ??= new IsolatedSession(this.options, loadsPlugins);
    return this.isolated.call(method, request, watchdog) as Result;
  }

  /** The ends of all its sessions. */
  close(control: Control): (Promise<unknown> | undefined)[] {
    const { local, isolated, retiring } = this;
    const watch = watching(control);
    return [local && watch((watchdog) => local.shutdown(undefined, watchdog)), isolated?.close(watch), ...retiring];
  }
}
