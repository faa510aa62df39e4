import { type Target, writeImage } from "../files/write-image.js";
import type { Listener, RunRequest } from "../host/service.js";
import { outputKey, requestKeys } from "../incremental/keys.js";
import type { Ledger, Receipt } from "../incremental/ledger.js";
import { type Goal, type Plan, plan } from "../plan/plan.js";
import { stampOf } from "../platform/files.js";
import { dirname } from "../platform/paths.js";
import { Staging } from "../platform/staging.js";
import { sweepLeftovers } from "../platform/temporary.js";
import type { RunContext } from "./context.js";
import type { Execution } from "./execute.js";
import { factsOf, type OutputFacts, type OutputReport, reportOutput } from "./report.js";

export interface Writing {
  /** Where outputs are recorded, in an incremental run. */
  readonly ledger: Ledger | undefined;
  readonly listener: Pick<Listener, "uses" | "draft">;
  /** Gives the steps their keys. */
  identify(work: Plan): Promise<void>;
  /** Checks and computes these goals. */
  produce(work: Plan, goals: readonly Goal[], deliver: Execution["deliver"]): Promise<void>;
}

const pathOf = (goal: Goal) => (goal.target as Target).path;

/** All that is left to do for a run that has a receipt. */
export function reportUnchanged({ outputs }: Receipt): OutputReport[] {
  for (const { path } of outputs) sweepLeftovers(dirname(path));
  return outputs.map(({ map, path, facts }) => reportOutput(map, path, "unchanged", facts));
}

/** Computes these goals into their files, and gives what each file is and, with a ledger, its hash. */
async function writeGoals(work: Plan, goals: readonly Goal[], writing: Writing, context: RunContext) {
  const staging = new Staging(writing.listener.draft, writing.ledger !== undefined);
  const made = new Map<Goal, OutputFacts>();
  try {
    await writing.produce(work, goals, async (goal, map, own) => {
      made.set(goal, factsOf(await writeImage(map, goal.target as Target, staging, own)));
    });
    context.throwIfCancelled();
    await staging.commit();
  } finally {
    staging.discard();
  }
  return { made, hashes: staging.hashes };
}

/** Writes those of a project's outputs that are not up to date: all of them, or none. */
export async function writeOutputs(
  request: RunRequest,
  writing: Writing,
  context: RunContext,
): Promise<OutputReport[]> {
  const { ledger } = writing;
  const asked = ledger && requestKeys(request, context.registry)(request);
  const receipt = asked && !request.force && ledger.receiptFor(asked);
  if (receipt) {
    writing.listener.uses(receipt.sources);
    return reportUnchanged(receipt);
  }

  // A plan that warns gets no receipt, so that every run repeats the warning.
  let warned = false;
  const warn: RunContext["warn"] = (problem) => {
    warned = true;
    context.warn(problem);
  };
  const work = plan(request.loaded, request, { ...context, warn });
  const { goals, sources } = work;
  writing.listener.uses(sources);
  const sourceStamps = () => (ledger ? sources.map(stampOf).join() : "");
  const before = sourceStamps();
  await writing.identify(work);

  const keys = goals.map(({ step, target }) => ledger && target && outputKey(step, target, context.registry));
  const kept = new Map<Goal, OutputFacts>();
  for (const [index, goal] of goals.entries()) {
    if (!goal.target) continue;
    sweepLeftovers(dirname(pathOf(goal)));
    const key = request.force ? undefined : keys[index];
    const facts = key && (await ledger?.unchanged(pathOf(goal), key));
    if (facts) kept.set(goal, facts);
  }
  const outdated = goals.filter((goal) => !kept.has(goal));
  const { made, hashes } = await writeGoals(work, outdated, writing, context);
  const outputs = goals.map((goal) => ({
    map: goal.map,
    path: pathOf(goal),
    facts: (made.get(goal) ?? kept.get(goal)) as OutputFacts,
  }));

  // A source that changed meanwhile may have been hashed in one state and read in another.
  if (ledger && sourceStamps() === before) {
    for (const [index, { path, facts }] of outputs.entries()) {
      const [key, hash] = [keys[index], hashes.get(path)];
      if (key && hash) ledger.recordOutput(path, hash, key, facts);
    }
    if (asked && !warned) ledger.recordReceipt(asked, { sources, outputs }, keys);
  }
  ledger?.save();
  return outputs.map(({ map, path, facts }, index) =>
    reportOutput(map, path, made.has(goals[index] as Goal) ? "written" : "unchanged", facts),
  );
}
