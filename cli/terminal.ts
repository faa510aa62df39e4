import { styleText } from "node:util";
import { formatProblem, type OutputReport, type Problem, type Report, TexmillError } from "../texmill.js";
import type { CommonOptions } from "./options.js";
import { ProgressBar } from "./progress-bar.js";

const EXIT_CODES = { failed: 1, timeout: 1, invalid: 2, cancelled: 130 } as const;

/** Text from a file or a plugin, with the characters that a terminal would obey written out. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function summarize({ path, status, width, height, bits, kind, coords, tile }: OutputReport): string {
  const depth = bits === 32 ? "float" : `${bits}-bit`;
  const facts = [`${width}x${height} ${depth} ${kind}`, coords, tile !== "none" && `tiles ${tile}`];
  return `${status === "written" ? "wrote" : status} ${path} (${facts.filter(Boolean).join(", ")})`;
}

/** All that a command prints. Results go to stdout; progress and messages to stderr. */
export class Terminal {
  private readonly bar = new ProgressBar(process.stderr);
  private readonly warnings: Problem[] = [];
  private readonly notes: Problem[] = [];

  constructor(private readonly options: CommonOptions) {}

  progress(fraction: number, label: () => string): void {
    if (!this.options.quiet) this.bar.update(fraction, () => printable(label()));
  }

  /** A message that `--quiet` leaves out. */
  say(text: string): void {
    if (!this.options.quiet) this.line(text);
  }

  warn(warning: Problem): void {
    this.warnings.push(warning);
    this.line(formatProblem(warning), "warning", "yellow");
  }

  note(note: Problem): void {
    this.notes.push(note);
    if (!this.options.quiet) this.line(formatProblem(note), "note", "cyan");
  }

  error(problem: Problem): void {
    this.line(formatProblem(problem), "error", "red");
    if (this.options.verbose) for (const frame of problem.stack?.match(/^\s+at .*/gm) ?? []) this.line(frame);
  }

  /** Prints a result on stdout: `value` as JSON, or else its lines where it has some and `--json` is off. */
  print(value: unknown, lines?: () => readonly string[]): void {
    this.bar.clear();
    const text = this.options.json || !lines ? JSON.stringify(value, undefined, 2) : lines().map(printable).join("\n");
    if (text) process.stdout.write(`${text}\n`);
  }

  /** Ends with a line for each output, or the whole report under `--json`. */
  finish(outputs: readonly OutputReport[], errors: readonly Problem[] = []): void {
    for (const output of outputs) this.say(summarize(output));
    if (this.options.verbose) this.line(`took ${(performance.now() / 1000).toFixed(2)} s`);
    const shown = errors.map((problem) => (this.options.verbose ? problem : { ...problem, stack: undefined }));
    const report: Report = {
      ok: errors.length === 0,
      warnings: this.warnings,
      errors: shown,
      notes: this.notes,
      outputs,
    };
    this.print(report, () => []);
  }

  /** Reports a failure, and returns the exit code for it. */
  fail(error: unknown, outputs: readonly OutputReport[] = []): number {
    const { code, problems } = asTexmillError(error);
    for (const problem of problems) this.error(problem);
    this.finish(outputs, problems);
    return EXIT_CODES[code];
  }

  private line(text: string, label?: string, color?: "red" | "yellow" | "cyan"): void {
    this.bar.clear();
    const colored = color && process.stderr.isTTY && process.stderr.hasColors();
    const lead = label ? `${colored ? styleText(color, label, { validateStream: false }) : label}: ` : "";
    process.stderr.write(`${lead}${printable(text)}\n`);
  }
}

export function asTexmillError(error: unknown): TexmillError {
  if (error instanceof TexmillError) return error;
  const { message = String(error), stack } = (error ?? {}) as Partial<Error>;
  return new TexmillError("failed", [{ message: `Unexpected failure: ${message}. --verbose shows where.`, stack }]);
}
