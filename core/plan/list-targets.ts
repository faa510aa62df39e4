import { Mistakes } from "../errors.js";
import { resolve } from "../platform/paths.js";
import type { LoadedProject } from "../project/load.js";
import { applyParams } from "../project/params.js";
import type { RunContext } from "../run/context.js";
import { makerOf, type PlanOptions, plan } from "./plan.js";
import { completePath } from "./targets.js";

/** The paths that a project would write for each set of options. It is checked once, with the first. */
export function listTargets(loaded: LoadedProject, variants: readonly PlanOptions[], context: RunContext): string[][] {
  const { goals, mistakes } = plan(loaded, variants[0] ?? {}, context);
  mistakes.throwIfAny();
  const plugins = goals.map(({ step }) => makerOf(step).plugin);
  const outputsOnly = { ...loaded, project: { ...loaded.project, maps: {} } };
  return variants.map(({ params = {}, outDir = loaded.base }) => {
    const { outputs, name } = applyParams(outputsOnly, params, new Mistakes());
    return outputs.map((output, index) =>
      completePath(output, { folder: resolve(outDir), name, plugin: plugins[index] }, context.registry),
    );
  });
}
