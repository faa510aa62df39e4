import { Mistakes } from "../errors.js";
import { resolve } from "../platform/paths.js";
import type { LoadedProject } from "../project/load.js";
import { applyParams } from "../project/params.js";
import type { RunContext } from "../run/context.js";
import { makerOf, type PlanOptions, plan } from "./plan.js";
import { completePath } from "./targets.js";

/** Checks a project once, with `sample`, and returns a function that gives the paths it would write with other options. */
export function targetLister(loaded: LoadedProject, sample: PlanOptions, context: RunContext) {
  const { goals, mistakes } = plan(loaded, sample, context);
  mistakes.throwIfAny();
  const plugins = goals.map(({ step }) => makerOf(step).plugin);
  const outputsOnly = { ...loaded, project: { ...loaded.project, maps: {} } };
  return ({ params = {}, outDir = loaded.base }: PlanOptions): string[] => {
    const { outputs, name } = applyParams(outputsOnly, params, new Mistakes());
    return outputs.map((output, index) =>
      completePath(output, { folder: resolve(outDir), name, plugin: plugins[index] }, context.registry),
    );
  };
}
