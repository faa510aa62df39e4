import { type Place, type Problem, TexmillError } from "../errors.js";
import { subject } from "../plan/infer.js";
import { type Draft, discard } from "../platform/staging.js";
import type { Progress } from "../run/execute.js";
import type { Listener, PreviewPart } from "./service.js";

/** What a caller may pass to any long-running method. */
export interface Control {
  /** Cancels the work, which then rejects with the code `cancelled` and leaves earlier files as they were. */
  readonly signal?: AbortSignal | undefined;
  /** Seconds after which the work rejects with the code `timeout`. */
  readonly timeout?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Called once for each distinct warning, as it arises. */
  readonly onWarning?: ((warning: Problem) => void) | undefined;
  /** Called once for each distinct thing that a plugin found or decided. */
  readonly onNote?: ((note: Problem) => void) | undefined;
  /** @internal When the time limit started, by `performance.now()`, if before this work. */
  readonly startedAt?: number | undefined;
  /** @internal Given the results of a preview. */
  readonly onPart?: ((part: PreviewPart) => void) | undefined;
  /** @internal Told of the files that the work depends on, as they become known. */
  readonly onFiles?: ((files: readonly string[]) => void) | undefined;
}

/** How long cancelled work has to stop by itself, and so to clean up after itself. */
const GRACE_MILLISECONDS = 400;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Follows one piece of work for its caller: it collects messages, and ends the work on a signal or a deadline. */
export class Watchdog implements Listener {
  readonly warnings: Problem[] = [];
  readonly notes: Problem[] = [];
  private readonly said = new Set<string>();
  private readonly drafts: Draft[] = [];
  private readonly deadline: number;
  /** The work whose code was last entered. */
  work: Place = {};
  /** Called when the work should stop, and when it has not done so in time. */
  onCancel: (() => void) | undefined;
  onStuck: (() => void) | undefined;
  private ending: TexmillError | undefined;

  constructor(private readonly control: Control) {
    this.deadline = (control.startedAt ?? performance.now()) + 1000 * (control.timeout ?? Infinity);
  }

  readonly enter = (work: Place) => {
    this.work = work;
  };
  readonly uses = (files: readonly string[]) => this.control.onFiles?.(files);
  readonly deliver = (part: PreviewPart) => this.control.onPart?.(part);
  readonly loads = this.uses;
  readonly progress = (progress: Progress) => this.control.onProgress?.(progress);
  readonly warn = (problem: Problem) => this.say(problem, this.warnings, this.control.onWarning);
  readonly note = (problem: Problem) => this.say(problem, this.notes, this.control.onNote);
  readonly draft = (draft: Draft) => void this.drafts.push(draft);

  readonly throwIfCancelled = () => {
    if (this.control.signal?.aborted) this.end("cancelled");
    else if (performance.now() >= this.deadline) this.end("timeout");
    if (this.ending) throw this.ending;
  };

  /** Settles as `work` does, or soon after it is cancelled, even if it never returns. */
  async watch<T>(work: () => Promise<T>): Promise<T> {
    const { signal } = this.control;
    const timers: ReturnType<typeof setTimeout>[] = [];
    let onAbort = () => {};
    const givenUp = new Promise<never>((_, reject) => {
      const stop = (code: "cancelled" | "timeout") => {
        this.end(code);
        const giveUp = () => {
          this.onStuck?.();
          reject(this.ending);
        };
        timers.push(setTimeout(giveUp, GRACE_MILLISECONDS));
      };
      onAbort = () => stop("cancelled");
      signal?.addEventListener("abort", onAbort);
      const wait = this.deadline - performance.now();
      if (wait <= LONGEST_TIMER) timers.push(setTimeout(stop, wait, "timeout"));
    });
    try {
      this.throwIfCancelled();
      return await Promise.race([work(), givenUp]);
    } catch (error) {
      for (const draft of this.drafts.toReversed()) discard(draft);
      throw this.ending ?? error;
    } finally {
      for (const timer of timers) clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    }
  }

  /** Names what was running, to start a sentence. */
  culprit(): string {
    const { map, plugin, file } = this.work;
    if (plugin !== undefined) return subject(map ?? plugin, plugin);
    return file === undefined ? "The run" : "The code of this file";
  }

  private end(code: "cancelled" | "timeout"): void {
    const message =
      code === "cancelled"
        ? "Cancelled."
        : `${this.culprit()} was still running when the time limit of ${this.control.timeout} s ran out.`;
    const problem = code === "cancelled" ? { message } : { ...this.work, message };
    this.ending ??= new TexmillError(code, [problem], { cause: this.control.signal?.reason });
    this.onCancel?.();
  }

  private say(problem: Problem, list: Problem[], tell: ((problem: Problem) => void) | undefined): void {
    const key = JSON.stringify(problem);
    if (this.said.has(key)) return;
    this.said.add(key);
    list.push(problem);
    tell?.(problem);
  }
}

/** Returns a function that does work under a watchdog of its own. */
export const watching =
  (control: Control) =>
  <T>(work: (watchdog: Watchdog) => Promise<T>): Promise<T> => {
    const watchdog = new Watchdog(control);
    return watchdog.watch(() => work(watchdog));
  };
