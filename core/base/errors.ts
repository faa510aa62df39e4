/** Something to tell the user, with as much of its place as is known. */
export interface Problem {
  readonly message: string;
  /** The project or image file that it concerns. */
  readonly file?: string | undefined;
  /** Counted from 1. */
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly map?: string | undefined;
  readonly plugin?: string | undefined;
  /** Where a plugin's code threw. */
  readonly stack?: string | undefined;
}

/** The keys and indices that lead to a value in a project or declaration. */
export type Path = readonly (string | number)[];

export type Place = Omit<Problem, "message">;

/** `invalid`: the request or project is wrong. `failed`: a file or plugin failed. */
export type ErrorCode = "invalid" | "failed" | "timeout" | "cancelled";

/** The error that every host method rejects with. */
export class TexmillError extends Error {
  override readonly name = "TexmillError";

  constructor(
    readonly code: ErrorCode,
    /** Every mistake that was found, not only the first. */
    readonly problems: readonly Problem[],
    options?: ErrorOptions,
  ) {
    super(problems.map(formatProblem).join("\n"), options);
  }
}

export const invalid = (message: string, place?: Place) => new TexmillError("invalid", [{ ...place, message }]);
export const failed = (message: string, place?: Place) => new TexmillError("failed", [{ ...place, message }]);

/** `file:line:column message`, as editors and terminals link it. */
export function formatProblem({ file, line, column, message }: Problem): string {
  if (file === undefined) return message;
  return line === undefined ? `${file}: ${message}` : `${file}:${line}:${column} ${message}`;
}

/** The message of anything that was thrown, as a sentence. */
export function messageOf(error: unknown): string {
  const text = (error instanceof Error ? error.message : String(error)).trim();
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

/** Turns what foreign code threw into a problem that starts with `lead`. Our own errors pass through. */
export function blame(error: unknown, code: ErrorCode, lead: string, place?: Place): TexmillError {
  if (error instanceof TexmillError) return error;
  const stack = error instanceof Error ? error.stack?.match(/^ +at .*/gm)?.join("\n") : undefined;
  return new TexmillError(code, [{ ...place, message: `${lead}${messageOf(error)}`, stack }], { cause: error });
}

/** Collects mistakes, so that they are all reported together. */
export class Mistakes {
  private readonly problems: Problem[] = [];
  private code: ErrorCode = "failed";

  add(message: string, place: Place): undefined {
    return this.addError(invalid(message, place));
  }

  addError(error: unknown, map?: string): undefined {
    if (!(error instanceof TexmillError) || error.code === "cancelled" || error.code === "timeout") throw error;
    this.problems.push(...error.problems.map((problem) => (map === undefined ? problem : { map, ...problem })));
    if (error.code === "invalid") this.code = "invalid";
  }

  /** In the order of their places. Each result of a plugin finds the same mistake, which is given once. */
  all(): Problem[] {
    const distinct = new Map(this.problems.map((problem) => [`${problem.map} ${formatProblem(problem)}`, problem]));
    return [...distinct.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  }

  throwIfAny(): void {
    if (this.problems.length > 0) throw new TexmillError(this.code, this.all());
  }
}
