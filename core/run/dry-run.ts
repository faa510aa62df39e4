import { Mistakes } from "../base/errors.js";
import type { OutputReport } from "../base/report.js";
import type { PlanOptions } from "../plan/plan.js";
import { plan } from "../plan/plan.js";
import { completePath } from "../plan/targets.js";
import { applyParams } from "../project/params.js";
import type { RunContext, RunRequest } from "./context.js";
import { requestKeys } from "./keys.js";
import { reportUnchanged } from "./write-outputs.js";

/** What a run would do. */
export interface DryRun {
  /** The absolute paths of its outputs. */
  readonly targets: readonly string[];
  /** Its whole report, if it is known to have nothing to do. */
  readonly unchanged?: readonly OutputReport[];
}

/** Checks a project once, and tells what it would do with each set of options, far sooner than starting each run. */
export async function dryRun(
  request: RunRequest & { readonly variants: readonly PlanOptions[] },
  context: RunContext,
): Promise<DryRun[]> {
  const { loaded, variants, stateFolder } = request;
  const { goals, mistakes } = plan(loaded, variants[0] ?? {}, context);
  mistakes.throwIfAny();
  const plugins = goals.map(({ plugin }) => plugin);
  const outputsOnly = { ...loaded, project: { ...loaded.project, maps: {} } };
  const targetsOf = ({ params = {}, outDir: folder = loaded.base }: PlanOptions) => {
    const { outputs, name } = applyParams(outputsOnly, params, new Mistakes());
    return outputs.map((output, index) => completePath(output, { folder, name, plugin: plugins[index] }, context));
  };

  const manifest = stateFolder === undefined ? undefined : context.manifestIn(stateFolder);
  const keyOf = requestKeys(request, context);
  const runs: DryRun[] = [];
  for (const variant of variants) {
    const key = manifest && keyOf(variant);
    const untouched = key && manifest.untouchedRun(key);
    runs.push(
      untouched
        ? { targets: untouched.outputs.map(({ path }) => path), unchanged: reportUnchanged(untouched, context.files) }
        : { targets: targetsOf(variant) },
    );
    await context.engine.pool.pause();
    context.throwIfCancelled();
  }
  return runs;
}

/** The files that a project's sound maps name. None is opened. */
export const listSources = async ({ loaded }: RunRequest, context: RunContext): Promise<readonly string[]> =>
  plan(loaded, {}, context, "all").sources;
