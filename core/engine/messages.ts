import type { TaskAddress } from "../base/platform.js";
import type { Job, PartResult } from "./jobs.js";

export interface JobMessage {
  readonly type: "job";
  readonly id: number;
  readonly job: Job;
  readonly parts: number;
  /** Its one element is the next part that nobody has claimed. */
  readonly next: Int32Array;
  readonly task: TaskAddress | undefined;
  /** Whether decoding may be waiting for a part to end, so that each must be reported before the next waits for rows. */
  readonly isFed: boolean;
}

/** Each worker is told its own number, which chooses its scratch memory. */
export type ToWorker = (JobMessage & { readonly thread: number }) | { readonly type: "collect" };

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
