import type { Job, PartResult } from "./jobs.js";

/** Where another thread finds a task: in a module, under a plugin's or format's id, by name. */
export interface TaskAddress {
  /** None for a built-in. */
  readonly module: string | undefined;
  /** None for the toolbox. */
  readonly owner: string | undefined;
  readonly name: string;
}

export interface JobMessage {
  readonly type: "job";
  readonly id: number;
  readonly job: Job;
  readonly parts: number;
  /** Its one element is the next part that nobody has claimed. */
  readonly next: Int32Array;
  readonly task: TaskAddress | undefined;
}

export type ToWorker = JobMessage | { readonly type: "collect" };

export interface PartEnd {
  /** Absent when the job could not be opened, and no part was claimed. */
  readonly part?: number;
  readonly result?: PartResult;
  readonly error?: unknown;
}

export interface FromWorker {
  readonly id: number;
  readonly ends: readonly PartEnd[];
}
