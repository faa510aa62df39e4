import type { ComputedMap } from "../base/report.js";
import { toArray } from "../invoke/write-image.js";
import { findFurtherFiles } from "../plan/file-props.js";
import { plan } from "../plan/plan.js";
import type { ComputeRequest, RunContext } from "./context.js";
import { produce } from "./execute.js";
import { assignKeys } from "./keys.js";

/** Computes the wanted maps into arrays. */
export async function compute(request: ComputeRequest, context: RunContext): Promise<Record<string, ComputedMap>> {
  const work = plan(request.loaded, request, context, request.wanted);
  context.uses([...work.sources, ...(await findFurtherFiles(work, context))]);
  if (request.cache) await assignKeys(work.steps, context);
  const maps = new Map<string, ComputedMap>();
  await produce(work, work.goals, request, context, async (goal, map, own) => {
    maps.set(goal.map, await toArray(map, request.bits, own));
  });
  return Object.fromEntries(maps);
}
