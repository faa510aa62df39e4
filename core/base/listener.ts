import type { Place, Problem } from "./errors.js";
import type { StagedFile } from "./files.js";
import type { PreviewPart, Progress } from "./report.js";

/** How work reaches whoever asked for it. All but `throwIfCancelled` take plain data, and so can cross threads. */
export interface Listener {
  throwIfCancelled(): void;
  /** Names the work whose code is about to run, in case it never returns. */
  enter(work: Place): void;
  /** Told of the files that plugins' code comes from. */
  loads(files: readonly string[]): void;
  /** Told of a run's sources, before they are read. */
  uses(files: readonly string[]): void;
  stages(file: StagedFile): void;
  progress(progress: Progress): void;
  warn(problem: Problem): void;
  note(problem: Problem): void;
  deliver(part: PreviewPart): void;
}
