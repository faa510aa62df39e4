import { invalid } from "../../core/base/errors.js";
import type { Report } from "../../core/base/report.js";
import type { Project } from "../../core/project/project.js";
import { load, requestFor, run } from "../run.js";
import type { Scope } from "../scope.js";
import { quiet } from "../scope.js";
import { withoutCollisions } from "./collisions.js";
import type { BatchOptions } from "./options.js";
import { Results } from "./results.js";
import { runSideBySide } from "./side-by-side.js";
import type { Source } from "./sources.js";
import { findSources } from "./sources.js";

/** Runs a project once for each source, as its param `source`. */
export async function batch(
  scope: Scope,
  project: string | Project,
  patterns: readonly string[],
  options: BatchOptions,
): Promise<Report> {
  const { files } = scope;
  const { outDir, params, force, queue } = options;
  if (queue !== undefined && (typeof project !== "string" || !scope.access.disk))
    throw invalid('Workers read from a shared folder. Name a project file there, and give no "files".');
  const loaded = await load(scope, project, options.base);
  if (!/(?<!\$)\$\{(source|name)\}/.test(JSON.stringify(loaded.project.maps))) {
    const message =
      'No map reads ${source}, so every file would give the same result. Set an image\'s "path" to "${source}".';
    throw invalid(message, { file: typeof project === "string" ? project : undefined });
  }
  const found = findSources(files, patterns, outDir);
  const variant = (source: Source) => ({ params: { ...params, source: source.path }, outDir: source.outDir });
  // Workers have plugins of their own, so only they can tell what is up to date.
  const request = requestFor(scope, loaded, { outDir, incremental: !force && queue === undefined });
  const dry = await scope.dispatcher.call("dryRun", { ...request, variants: found.map(variant) }, quiet(scope).control);
  const sources = withoutCollisions(
    files,
    found.map((source, index): Source => ({ ...source, unchanged: dry.result[index]?.unchanged })),
    dry.result.splice(0).map(({ targets }) => targets),
    "check that the output's path uses ${name}",
  );

  const results = new Results(scope, sources, options.onSource);
  for (const list of ["notes", "warnings"] as const) for (const problem of dry[list]) results.say(list, problem);
  if (sources.length < found.length)
    results.say("notes", {
      message: `${found.length - sources.length} matching files are outputs of others, and are not read.`,
    });
  if (queue !== undefined)
    await (await import("#queue")).runOnQueue(scope, project as string, sources, results, { ...options, queue });
  else {
    await runSideBySide(scope, sources, results, request.plugins.length > 0, (source, own) =>
      run(own, loaded, { ...variant(source), incremental: true, force }, outDir),
    );
  }
  return results.report();
}
