import type { Files } from "../core/base/files.js";
import { stampOf } from "../core/files/read.js";

const POLL_MILLISECONDS = 60;
const nextPoll = () => new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));

/**
 * Notices when the files that a run used change. It compares each with its state from before it was read, so an edit
 * made during the run is never missed, as it can be while an event-based watcher starts. A run has few files, and
 * polling them also works on network shares and for files that do not exist yet.
 */
export class FileWatcher {
  private readonly stamps = new Map<string, string>();

  /** @param also Gives further files, whose names may change. */
  constructor(
    private readonly files: Files,
    private readonly also: () => readonly string[] = () => [],
  ) {
    this.follow(also());
  }

  readonly follow = (files: readonly string[]): void => {
    for (const file of files) if (!this.stamps.has(file)) this.stamps.set(file, stampOf(this.files, file));
  };

  /** Resolves once a file has changed, or on `signal`. */
  async changed(signal: AbortSignal): Promise<void> {
    while (!signal.aborted && [...this.stamps].every(([file, stamp]) => stampOf(this.files, file) === stamp)) {
      await nextPoll();
      this.follow(this.also());
    }
  }

  /** Resolves once the files have stood still for a moment, so that one being saved is probably whole. */
  async settled(signal: AbortSignal): Promise<void> {
    const state = () => [...this.stamps.keys()].map((file) => stampOf(this.files, file)).join();
    for (let before = ""; !signal.aborted && before !== state(); await nextPoll()) before = state();
  }
}
