import { type Report, shown } from "../../texmill.js";
import { asTexmillError, type Terminal } from "../terminal.js";

/** What became of one source. */
export type Outcome = Omit<Report, "ok">;

/** Turns one source's failure into its outcome. Cancellation ends the whole batch, and so does time unless `perSource`. */
export async function outcomeOf(source: string, work: () => Promise<Outcome>, perSource = false): Promise<Outcome> {
  try {
    const { outputs, warnings, notes, errors } = await work();
    return { outputs, warnings, notes: notes.map((note) => ({ ...note, file: note.file ?? shown(source) })), errors };
  } catch (thrown) {
    const error = asTexmillError(thrown);
    if (error.code === "cancelled" || (error.code === "timeout" && !perSource)) throw error;
    const file = shown(source);
    const errors = error.problems.map((problem) =>
      (problem.file ?? file) === file
        ? { ...problem, file }
        : { ...problem, message: `${problem.message} The source was ${file}.` },
    );
    return { outputs: [], warnings: [], notes: [], errors };
  }
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function duration(seconds: number): string {
  return seconds < 90
    ? `${Math.ceil(seconds)} s`
    : seconds < 5400
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;
}

/** Reports outcomes in the order of their sources, whatever order they come in, and shows how far the batch has come. */
export class Tally {
  private readonly waiting = new Map<number, Outcome>();
  private readonly counts = { done: 0, written: 0, unchanged: 0, failed: 0 };
  private reported = 0;
  private skipped = 0;
  private readonly start = performance.now();

  constructor(
    private readonly total: number,
    private readonly terminal: Terminal,
  ) {}

  /** Counts a source that needs no work, and so says nothing of the time left. */
  skip(index: number, outputs: Outcome["outputs"]): void {
    this.skipped++;
    this.add(index, { outputs, warnings: [], notes: [], errors: [] });
  }

  add(index: number, outcome: Outcome): void {
    const { counts, total } = this;
    counts.done++;
    if (outcome.errors.length > 0) counts.failed++;
    for (const { status } of outcome.outputs) counts[status]++;
    this.waiting.set(index, outcome);
    while (this.waiting.has(this.reported)) this.report(this.reported++);
    const left =
      ((performance.now() - this.start) / 1000 / Math.max(1, counts.done - this.skipped)) * (total - counts.done);
    this.terminal.progress(counts.done / total, () => `${counts.done} of ${total} files, ${duration(left)} left`);
  }

  /** Reports what is still held back, as after a cancellation, and the totals. */
  close(): void {
    for (const index of [...this.waiting.keys()].sort((a, b) => a - b)) this.report(index);
    const { done, written, unchanged, failed } = this.counts;
    if (this.total > 1)
      this.terminal.say(
        `${done} of ${this.total} sources: ${counted(written, "file")} written, ${unchanged} unchanged, ${counted(failed, "source")} failed`,
      );
  }

  private report(index: number): void {
    const { outputs, warnings, notes, errors } = this.waiting.get(index) as Outcome;
    this.waiting.delete(index);
    for (const note of notes) this.terminal.note(note);
    for (const warning of warnings) this.terminal.warn(warning);
    for (const error of errors) this.terminal.error(error);
    this.terminal.outputs(outputs, this.total > 1);
  }
}
