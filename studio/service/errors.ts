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

export const tooLarge = (subject: string, mostBytes: number) =>
  new Refusal(
    413,
    `${subject} is larger than the ${mostBytes >> 20} MiB that the studio takes. Put the file in a folder, and open that instead.`,
  );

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
