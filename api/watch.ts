import { invalid } from "../core/base/errors.js";
import type { Report } from "../core/base/report.js";
import type { Project } from "../core/project/project.js";
import { FileWatcher } from "./file-watcher.js";
import type { RunOptions } from "./options.js";
import { asTexmillError, load, run } from "./run.js";
import type { Scope } from "./scope.js";
import { withControl } from "./scope.js";

export type WatchOptions = Omit<RunOptions, "files" | "incremental" | "cache">;

/** Gives a report for each run of a project, and runs it again whenever one of its files changes, until cancelled. */
export async function* watch(scope: Scope, project: string | Project, options: WatchOptions): AsyncGenerator<Report> {
  if (!scope.access.disk) throw invalid("Only files on a disk can be watched. Call run again when yours change.");
  const left = new AbortController();
  const ended = AbortSignal.any([left.signal, ...(options.signal ? [options.signal] : [])]);
  try {
    for (let { force } = options; !ended.aborted; force = false) {
      const [watcher, superseded] = [new FileWatcher(scope.files), new AbortController()];
      const changed = watcher.changed(ended).then(() => superseded.abort());
      const signal = AbortSignal.any([ended, superseded.signal]);
      const round = withControl(scope, { signal, startedAt: performance.now(), onFiles: watcher.follow });
      const report = await load(round, project, options.base)
        .then((loaded) => run(round, loaded, { ...options, force, incremental: true, cache: true }))
        .catch((error: unknown) =>
          signal.aborted
            ? undefined
            : { ok: false, warnings: [], errors: asTexmillError(error).problems, notes: [], outputs: [] },
        );
      if (report) yield report;
      await changed;
      await watcher.settled(ended);
    }
  } finally {
    left.abort();
  }
}
