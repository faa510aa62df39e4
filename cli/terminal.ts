import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { styleText } from "node:util";
import type { OutputReport, Problem, Report } from "texmill";
import { formatProblem, TexmillError } from "texmill";
import type { CommonOptions } from "./options.js";
import { stderr, stdout } from "./output.js";
import { packageFolder } from "./package-folder.js";
import { ProgressBar } from "./progress-bar.js";

const EXIT_CODES = { failed: 1, timeout: 1, invalid: 2, cancelled: 130 } as const;

/** Text from a file or a plugin, with the characters that a terminal would obey written out. */
function printable(text: string): string {
  return text.replace(
    // biome-ignore lint/suspicious/noControlCharactersInRegex: \p{Cc} takes a millisecond to compile
    /[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/gu,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function summarize({ path, status, width, height, bits, kind, coords, tile }: OutputReport): string {
  const depth = bits === 32 ? "float" : `${bits}-bit`;
  const facts = [`${width}x${height} ${depth} ${kind}`, coords, tile !== "none" && `tiles ${tile}`];
  return `${status === "written" ? "wrote" : status} ${path} (${facts.filter(Boolean).join(", ")})`;
}

/** A queue's password must not appear, whichever message quotes its URL. */
const redact = (text: string) =>
  !text.includes("://")
    ? text
    : text.replace(/(rediss?:\/\/)\S*@/gi, "$1…@").replace(/(rediss?:\/\/\S*password=)[^\s"&]*/gi, "$1…");

/** The line of an outside plugin's own code from which an error came. */
function whereThrown({ stack }: Problem): string {
  const frames = [...(stack ?? "").matchAll(/(?:\(|at )((?:file:|\/|[A-Z]:\\).*?):(\d+):\d+\)?$/gm)];
  for (const [, where = "", line] of frames) {
    const path = where.startsWith("file:") ? fileURLToPath(where) : where;
    const own = join(packageFolder("texmill"), "dist", sep);
    if (path.startsWith(own) || path.includes("node_modules")) continue;
    return ` (${path.startsWith(join(process.cwd(), sep)) ? relative(".", path) : path}:${line})`;
  }
  return "";
}

const emptyReport = () => ({
  warnings: [] as Problem[],
  errors: [] as Problem[],
  notes: [] as Problem[],
  outputs: [] as OutputReport[],
});

/** All that a command prints. Results go to stdout; progress and messages to stderr. */
export class Terminal {
  private readonly bar = new ProgressBar(stderr);
  private report: ReturnType<typeof emptyReport> & { files?: string[] } = emptyReport();
  private readonly warned = new Set<string>();
  /** Whether the command has printed a result of its own, which stands in for the report. */
  private answered = false;

  constructor(private readonly options: CommonOptions) {}

  progress(fraction: number, label: () => string): void {
    if (!this.options.quiet) this.bar.update(fraction, () => printable(label()));
  }

  /** A message that `--quiet` leaves out. */
  say(text: string): void {
    if (!this.options.quiet) this.line(text);
  }

  /** A message that is always shown, and is no part of the report. */
  readonly status = (text: string): void => this.line(text);

  /** The same warning from many runs of one project is given once. */
  warn(warning: Problem): void {
    const text = formatProblem(warning);
    if (this.warned.has(text)) return;
    this.warned.add(text);
    this.report.warnings.push(warning);
    this.line(text, "warning", "yellow");
  }

  note(note: Problem): void {
    this.report.notes.push(note);
    if (!this.options.quiet) this.line(formatProblem(note), "note", "cyan");
  }

  error(problem: Problem): void {
    const stack = this.options.verbose ? problem.stack : undefined;
    this.report.errors.push({ ...problem, stack });
    this.line(formatProblem(problem) + (stack ? "" : whereThrown(problem)), "error", "red");
    for (const frame of stack?.split("\n") ?? []) this.line(frame);
  }

  /** Gives a line for each output. Among many, the unchanged ones are left to `--verbose`. */
  outputs(outputs: readonly OutputReport[], amongMany = false): void {
    if (this.options.json) this.report.outputs.push(...outputs);
    for (const output of outputs) {
      if (this.options.quiet || (amongMany && output.status !== "written" && !this.options.verbose)) continue;
      if (amongMany && !stderr.terminal) stderr.writeSoon(`${printable(redact(summarize(output)))}\n`);
      else this.line(summarize(output));
    }
  }

  /** Reports files that were written, and are not maps. */
  files(paths: readonly string[]): void {
    (this.report.files ??= []).push(...paths);
    for (const path of paths) this.say(`wrote ${path}`);
  }

  /** Prints a result on stdout: `value` as JSON, or else its lines where it has some and `--json` is off. */
  print(value: unknown, lines?: () => readonly string[]): void {
    this.bar.clear();
    this.answered = true;
    const text = this.options.json || !lines ? JSON.stringify(value, undefined, 2) : lines().map(printable).join("\n");
    if (text) stdout.write(`${redact(text)}\n`);
  }

  /** Reports a failure, and returns the exit code for it. */
  fail(error: unknown): number {
    const { code, problems } = error instanceof TexmillError ? error : unexpected(error);
    for (const problem of problems) this.error(problem);
    return EXIT_CODES[code];
  }

  /** Prints the report under `--json`, and starts a new one. Returns whether there was no error. */
  finish(): boolean {
    const report: Report = { ok: this.report.errors.length === 0, ...this.report };
    if (this.options.verbose) this.line(`took ${(performance.now() / 1000).toFixed(2)} s`);
    if (!this.answered) this.print(report, () => []);
    [this.report, this.answered] = [emptyReport(), false];
    this.warned.clear();
    return report.ok;
  }

  private line(text: string, label?: string, color?: "red" | "yellow" | "cyan"): void {
    this.bar.clear();
    const colored = color && stderr.terminal?.hasColors();
    const lead = label ? `${colored ? styleText(color, label, { validateStream: false }) : label}: ` : "";
    stderr.write(`${lead}${printable(redact(text))}\n`);
  }
}

function unexpected(error: unknown): TexmillError {
  const { message = String(error), stack } = (error ?? {}) as Partial<Error>;
  return new TexmillError("failed", [{ message: `Unexpected failure: ${message}. --verbose shows where.`, stack }]);
}
