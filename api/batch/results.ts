import type { Problem } from "../../core/base/errors.js";
import { formatProblem } from "../../core/base/errors.js";
import type { OutputReport, Report } from "../../core/base/report.js";
import { shown } from "../../core/files/paths.js";
import type { CallOptions } from "../options.js";
import { asTexmillError } from "../run.js";
import type { Scope } from "../scope.js";
import type { Source } from "./sources.js";

/** What became of one source. */
export type Outcome = Omit<Report, "ok"> & {
  /** What was written that is not a map. */
  readonly files?: readonly string[] | undefined;
};

/** One source of many. `done` counts the sources that have been reported, this one included. */
export interface SourceReport extends Omit<Outcome, "contents"> {
  readonly source: string;
  readonly done: number;
  readonly total: number;
}

export interface ManyOptions extends CallOptions {
  /** Where results go. The folders below each glob's fixed start are mirrored in it. */
  readonly outDir: string;
  /** Redoes outputs that are up to date. */
  readonly force?: boolean | undefined;
  /** Called for each source, in their order, once it has ended. */
  readonly onSource?: ((report: SourceReport) => void) | undefined;
}

export const NOTHING: Outcome = { outputs: [], warnings: [], notes: [], errors: [] };

/** Turns one source's failure into its outcome. Cancellation ends the whole batch, and so does time unless `perSource`. */
export async function outcomeOf(file: string, work: () => Promise<Outcome>, perSource = false): Promise<Outcome> {
  try {
    const outcome = await work();
    return { ...outcome, notes: outcome.notes.map((note) => ({ ...note, file: note.file ?? file })) };
  } catch (thrown) {
    const error = asTexmillError(thrown);
    if (error.code === "cancelled" || (error.code === "timeout" && !perSource)) throw error;
    const errors = error.problems.map((problem) =>
      (problem.file ?? file) === file
        ? { ...problem, file }
        : { ...problem, message: `${problem.message} The source was ${file}.` },
    );
    return { ...NOTHING, errors };
  }
}

/** Joins outcomes into one report, in the order of their sources, whatever order they come in. */
export class Results {
  private readonly waiting = new Map<number, Outcome>();
  private readonly said = new Set<string>();
  private readonly problems = { warnings: [] as Problem[], errors: [] as Problem[], notes: [] as Problem[] };
  private readonly outputs: OutputReport[] = [];
  private readonly contents = new Map<string, Uint8Array<ArrayBuffer>>();
  readonly files: string[] = [];
  private done = 0;

  constructor(
    private readonly scope: Scope,
    private readonly sources: readonly Source[],
    private readonly onSource: ManyOptions["onSource"],
  ) {}

  /** What many runs of one project all say is said once. */
  say(list: "warnings" | "notes", problem: Problem): void {
    const text = list + formatProblem(problem);
    if (this.said.has(text)) return;
    this.said.add(text);
    this.problems[list].push(problem);
    this.scope.control[list === "notes" ? "onNote" : "onWarning"]?.(problem);
  }

  add(index: number, outcome: Outcome): void {
    this.waiting.set(index, outcome);
    while (this.waiting.has(this.done)) this.tell(this.done);
  }

  /** Tells of what is still held back, as after a cancellation. */
  flush(): void {
    for (const index of [...this.waiting.keys()].sort((a, b) => a - b)) this.tell(index);
  }

  report(): Report {
    const { problems, outputs, scope } = this;
    const contents = scope.access.disk ? undefined : Object.fromEntries(this.contents);
    return { ok: problems.errors.length === 0, ...problems, outputs, ...(contents && { contents }) };
  }

  private tell(index: number): void {
    const { contents = {}, ...outcome } = this.waiting.get(index) as Outcome;
    this.waiting.delete(index);
    for (const list of ["notes", "warnings"] as const) for (const problem of outcome[list]) this.say(list, problem);
    this.problems.errors.push(...outcome.errors);
    this.outputs.push(...outcome.outputs);
    this.files.push(...(outcome.files ?? []));
    for (const [path, bytes] of Object.entries(contents)) this.contents.set(path, bytes);
    const source = shown(this.scope.files, this.sources[index]?.path ?? "");
    this.done++;
    this.onSource?.({ ...outcome, source, done: this.done, total: this.sources.length });
  }
}
