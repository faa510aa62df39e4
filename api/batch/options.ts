import type { Control } from "../../core/host/watchdog.js";
import type { RunOptions } from "../options.js";
import type { ManyOptions, SourceReport } from "./results.js";

export interface BatchOptions extends ManyOptions, Pick<RunOptions, "params" | "base"> {
  /** The `redis://` URL of a queue, through which the sources go to workers. The project must be a file. */
  readonly queue?: string | undefined;
  /** Told when the queue has no worker. */
  readonly onStatus?: ((status: string) => void) | undefined;
}

export interface WorkerOptions extends Pick<Control, "signal" | "timeout"> {
  /** The shared folder. Nothing outside it is read or written. */
  readonly root: string;
  /** Called for each source that has been worked on. */
  readonly onSource?: ((report: Omit<SourceReport, "done" | "total">) => void) | undefined;
  /** Told when the connection is made or lost. */
  readonly onStatus?: ((status: string) => void) | undefined;
}
