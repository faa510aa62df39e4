import type { Problem } from "texmill";
import { TexmillError } from "texmill";

/** A refusal with an HTTP status of its own. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const invalid = (message: string, file?: string) => new TexmillError("invalid", [{ message, file }]);

/**
 * A problem with a file that is being opened. The page has controls where the command has flags, so the sentences that
 * name one are left out. It does not show that file, so the line goes into the message.
 */
export function reworded({ line, column: _, ...problem }: Problem): Problem {
  const sentences = problem.message
    .replace(
      /If that size is right, raise the limit with --max-pixels\./,
      "Make it smaller, or use `texmill make` with --max-pixels.",
    )
    .split(/(?<=\.) (?=[A-Z-])/);
  const message = sentences.filter((sentence) => !/--(role|from)\b/.test(sentence)).join(" ") || problem.message;
  return { ...problem, message: line && problem.file ? `Line ${line}: ${message}` : message };
}

export function throwReworded(error: unknown): never {
  throw error instanceof TexmillError ? new TexmillError(error.code, error.problems.map(reworded)) : error;
}

export function problemsOf(error: unknown): Problem[] {
  const problems =
    error instanceof TexmillError
      ? error.problems
      : [{ message: error instanceof Error ? error.message : String(error) }];
  return problems.map((problem) => ({ ...problem, stack: undefined }));
}

export const failureOf = (error: unknown) => ({
  status: error instanceof Refusal ? error.status : error instanceof TexmillError ? 422 : 500,
  errors: problemsOf(error),
});
