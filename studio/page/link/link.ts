import type { Problem } from "../../protocol.js";

/** The service's refusal. A status of 0 means that it did not answer. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly problems: readonly Problem[],
  ) {
    // One with a line is about the document, which the page shows.
    super(problems.map(({ file, line, message }) => (file && !line ? `${file}: ${message}` : message)).join("\n"));
  }
}

/** A way to reach the service. Aborting a `signal` cancels the work there. */
export interface Link {
  ask(route: string, request: unknown, signal?: AbortSignal): Promise<unknown>;
  stream(route: string, request: unknown, signal: AbortSignal): AsyncIterable<unknown>;
  upload(file: File, folder: string): Promise<unknown>;
}
