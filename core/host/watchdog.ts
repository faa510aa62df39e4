import { type Place, type Problem, TexmillError } from "../base/errors.js";
import type { StagedFile } from "../base/files.js";
import type { Listener } from "../base/listener.js";
import type { Platform } from "../base/platform.js";
import type { PreviewPart, Progress } from "../base/report.js";
import { subject } from "../base/wording.js";
import { isInMemory } from "../files/memory.js";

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
}

/** What the library's own calls add to that. */
export interface CallControl extends Control {
  /** When the time limit started, by `performance.now()`, if before this work. */
  readonly startedAt?: number | undefined;
  /** Given the results of a preview. */
  readonly onPart?: ((part: PreviewPart) => void) | undefined;
  /** Told of the files that the work depends on, as they become known. */
  readonly onFiles?: ((files: readonly string[]) => void) | undefined;
  /** Runs on this numbered thread alone, so that many small runs go side by side. 0 is the calling one. */
  readonly thread?: number | undefined;
  /** Keeps the work off the calling thread, where it can be. */
  readonly remote?: boolean | undefined;
}

/** How long cancelled work has to stop by itself, and so to clean up after itself. */
const GRACE_MILLISECONDS = 400;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Follows one piece of work for its caller: it collects messages, and ends the work on a signal or a deadline. */
export class Watchdog {
  readonly warnings: Problem[] = [];
  readonly notes: Problem[] = [];
  private readonly said = new Set<string>();
  private readonly staged: StagedFile[] = [];
  private readonly deadline: number;
  /** The work whose code was last entered. */
  work: Place = {};
  /** Called when the work should stop, and when it has not done so in time. */
  onCancel: (() => void) | undefined;
  onStuck: (() => void) | undefined;
  private ending: TexmillError | undefined;

  constructor(
    readonly control: CallControl,
    private readonly platform: Platform,
  ) {
    this.deadline = (control.startedAt ?? performance.now()) + 1000 * (control.timeout ?? Infinity);
  }

  readonly listener: Listener = {
    throwIfCancelled: () => this.throwIfCancelled(),
    enter: (work) => void (this.work = work),
    loads: (files) => this.control.onFiles?.(files),
    uses: (files) => this.control.onFiles?.(files),
    stages: (file) => void this.staged.push(file),
    progress: (progress) => this.control.onProgress?.(progress),
    warn: (problem) => this.say(problem, this.warnings, this.control.onWarning),
    note: (problem) => this.say(problem, this.notes, this.control.onNote),
    deliver: (part) => this.control.onPart?.(part),
  };

  readonly throwIfCancelled = () => {
    if (this.control.signal?.aborted) this.end("cancelled");
    else if (performance.now() >= this.deadline) this.end("timeout");
    if (this.ending) throw this.ending;
  };

  /** Settles as `work` does, or soon after it is cancelled, even if it never returns. */
  async watch<T>(work: (watchdog: Watchdog) => Promise<T>): Promise<T> {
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
      return await Promise.race([work(this), givenUp]);
    } catch (error) {
      // Work that was given up, or whose thread ended, has not cleaned up after itself.
      for (const file of this.staged.toReversed()) if (!isInMemory(file.path)) this.platform.disk?.discard(file);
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
