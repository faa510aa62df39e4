import type { Description } from "../../sdk/description.js";
import { TexmillError } from "../errors.js";
import { toArray } from "../files/to-array.js";
import { assignKeys } from "../incremental/keys.js";
import type { Ledger } from "../incremental/ledger.js";
import type { MapCache } from "../incremental/map-cache.js";
import { inferDescriptions } from "../plan/infer.js";
import { plan } from "../plan/plan.js";
import { reduceSteps, reductionFor, shrinkStep } from "../plan/reduce.js";
import { inOrder, type Step } from "../plan/steps.js";
import type { RunContext } from "../run/context.js";
import { execute } from "../run/execute.js";
import type { Listener, PreviewRequest } from "./service.js";

/** A plugin that judges by fine detail may decide otherwise on less, so a smaller picture is shrunk from this size. */
const LEAST_WORKING_SIDE = 512;

/** Checks a project that is being edited, and computes those of the wanted maps that nothing wrong lies behind. */
export async function preview(
  request: PreviewRequest,
  context: RunContext,
  listener: Listener,
  cache: MapCache,
  ledger: Ledger,
): Promise<void> {
  const { loaded, wanted, bits, maxSide = Infinity } = request;
  const all = plan(loaded, request, context, Object.keys(loaded.project.maps));
  listener.uses(all.sources);
  // Planning for the outputs finds the same mistakes in the maps, and those in the outputs too.
  const { mistakes } = loaded.project.outputs?.length ? plan(loaded, request, context) : all;
  await inferDescriptions(all.steps, loaded, context, mistakes);
  const sound = new Map(all.goals.flatMap(({ map, step }) => (step.description ? [[map, step] as const] : [])));
  const descriptions = Object.fromEntries([...sound].map(([map, step]) => [map, step.description as Description]));
  listener.deliver({ type: "checked", problems: mistakes.all(), descriptions });

  const needed = inOrder(wanted.flatMap((map) => sound.get(map) ?? []));
  const [shrinkage, factor] = [
    reductionFor(needed, maxSide),
    reductionFor(needed, Math.max(maxSide, LEAST_WORKING_SIDE)),
  ];
  const reduced = factor > 1 ? reduceSteps(needed, factor) : undefined;
  const produce = async (map: string, step: Step, scale: number) => {
    await assignKeys(
      inOrder([step], ({ key }) => key !== undefined),
      loaded.base,
      context,
      ledger,
    );
    await execute(
      {
        goals: [{ map, step }],
        base: loaded.base,
        cache,
        onProgress: listener.progress,
        // Eight bits are for the eye, so what they cut off is no warning.
        deliver: async (_, value, own) =>
          listener.deliver({ type: "map", id: map, scale, map: await toArray(value, bits, { ...own, warn() {} }) }),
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
        listener.deliver({ type: "error", problem: { map, ...problem } });
      }
    }
  }
}
