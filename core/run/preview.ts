import type { Description } from "../../sdk/description.js";
import { TexmillError } from "../base/errors.js";
import { toArray } from "../invoke/write-image.js";
import { findFurtherFiles } from "../plan/file-props.js";
import { inferDescriptions } from "../plan/infer.js";
import { plan } from "../plan/plan.js";
import { reduceSteps, reductionFor, shrinkStep } from "../plan/reduce.js";
import type { Step } from "../plan/step.js";
import { inOrder } from "../plan/step.js";
import type { ComputeRequest, RunContext } from "./context.js";
import { execute } from "./execute.js";
import { assignKeys } from "./keys.js";

/** A plugin that judges by fine detail may decide otherwise on less, so a smaller picture is shrunk from this size. */
const LEAST_WORKING_SIDE = 512;

/** Checks a project that is being edited, and computes those of the wanted maps that nothing wrong lies behind. */
export async function preview(
  request: ComputeRequest & { readonly maxSide: number | undefined },
  context: RunContext,
): Promise<void> {
  context.engine.pool.warm();
  const { loaded, wanted, bits, maxSide = Infinity } = request;
  const all = plan(loaded, request, context, "all");
  context.uses([...all.sources, ...(await findFurtherFiles(all, context))]);
  // Planning for the outputs finds the same mistakes in the maps, and those in the outputs too.
  const { mistakes } = loaded.project.outputs?.length ? plan(loaded, request, context) : all;
  await inferDescriptions(all.steps, loaded, context, mistakes);
  const sound = new Map(all.goals.flatMap(({ map, step }) => (step.description ? [[map, step] as const] : [])));
  const descriptions = Object.fromEntries([...sound].map(([map, step]) => [map, step.description as Description]));
  context.deliver({ type: "checked", problems: mistakes.all(), descriptions });

  const needed = inOrder(wanted.flatMap((map) => sound.get(map) ?? []));
  const [shrinkage, factor] = [
    reductionFor(needed, maxSide),
    reductionFor(needed, Math.max(maxSide, LEAST_WORKING_SIDE)),
  ];
  const reduced = factor > 1 ? reduceSteps(needed, factor) : undefined;
  const produce = async (map: string, step: Step, scale: number) => {
    await assignKeys(
      inOrder([step], ({ key }) => key !== undefined),
      context,
    );
    await execute(
      {
        goals: [{ map, step }],
        cache: context.cache,
        // Eight bits are for the eye, so what they cut off is no warning.
        deliver: async (_, value, own) =>
          context.deliver({ type: "map", id: map, scale, map: await toArray(value, bits, { ...own, warn() {} }) }),
      },
      context,
    );
  };

  const failures = new Set<Step>();
  for (const map of wanted) {
    const step = sound.get(map);
    if (!step || inOrder([step]).some((source) => failures.has(source))) continue;
    const small = shrinkStep(reduced?.get(step) ?? step, shrinkage / factor);
    try {
      // What fails only when reduced, such as a crop in pixels, is computed whole.
      await produce(map, small, 1 / shrinkage).catch((error: unknown) =>
        reduced ? produce(map, step, 1) : Promise.reject(error),
      );
    } catch (error) {
      context.throwIfCancelled();
      if (!(error instanceof TexmillError)) throw error;
      for (const problem of error.problems) {
        failures.add(sound.get(problem.map ?? map) ?? step);
        context.deliver({ type: "error", problem: { map, ...problem } });
      }
    }
  }
}
