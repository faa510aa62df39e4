import { invalid } from "../../../core/base/errors.js";
import type { Report } from "../../../core/base/report.js";
import { quote } from "../../../core/base/wording.js";
import { loadProject } from "../../../core/project/load.js";
import packageJson from "../../../package.json" with { type: "json" };
import { run } from "../../run.js";
import type { Scope } from "../../scope.js";
import type { JobData } from "./job.js";

/** A job is data: it can touch only the folder that its scope is confined to, and load no code. */
export async function runJob(scope: Scope, job: JobData): Promise<Report> {
  const { files } = scope;
  if (job.version !== packageJson.version)
    throw invalid(
      `The batch has texmill ${job.version} and a worker ${packageJson.version}. Install the same on both.`,
    );
  const project = files.path.resolve(job.project);
  if (!files.forbids?.(project, "read") && !files.stat(project))
    throw invalid(
      `A worker finds no ${quote(job.project)} under its root, ${files.path.resolve()}. Run the batch in that folder.`,
    );
  const params = { ...job.params, source: files.path.resolve(job.source) };
  // The batch has loaded the project's plugins, so that a worker leaves them out is no news to it.
  const loaded = await loadProject(files, project);
  const { outDir, force, stateFolder } = job;
  const options = { params, outDir, force, incremental: true };
  return run(scope, { ...loaded, project: { ...loaded.project, plugins: [] } }, options, stateFolder);
}
