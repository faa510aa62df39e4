import { type Target, writeImage } from "../files/write-image.js";
import { outputKey } from "../incremental/keys.js";
import type { Ledger } from "../incremental/ledger.js";
import type { Goal, Plan } from "../plan/plan.js";
import { stampOf } from "../platform/files.js";
import { dirname } from "../platform/paths.js";
import { type Draft, Staging } from "../platform/staging.js";
import { sweepLeftovers } from "../platform/temporary.js";
import type { RunContext } from "./context.js";
import type { Execution } from "./execute.js";
import { factsOf, type OutputFacts, type OutputReport, reportOutput } from "./report.js";

export interface Writing {
  /** Where outputs are recorded, in an incremental run. */
  readonly ledger: Ledger | undefined;
  readonly force: boolean;
  onDraft(draft: Draft): void;
  /** Gives the steps their keys. */
  identify(): Promise<void>;
  /** Checks and computes these goals. */
  produce(goals: readonly Goal[], deliver: Execution["deliver"]): Promise<void>;
}

/** Writes those of a plan's outputs that are not up to date: all of them, or none. */
export async function writeOutputs(
  plan: Plan,
  { ledger, force, onDraft, identify, produce }: Writing,
  context: RunContext,
): Promise<OutputReport[]> {
  const sourceStamps = () => (ledger ? plan.sources.map(stampOf).join() : "");
  const before = sourceStamps();
  await identify();
  const keyOf = (goal: Goal) => (ledger ? outputKey(goal.step, goal.target as Target, context.registry) : undefined);
  const pathOf = (goal: Goal) => (goal.target as Target).path;

  const kept = new Map<Goal, OutputFacts>();
  for (const goal of plan.goals) {
    if (!goal.target) continue;
    sweepLeftovers(dirname(pathOf(goal)));
    const key = force ? undefined : keyOf(goal);
    const facts = key && (await ledger?.unchanged(pathOf(goal), key));
    if (facts) kept.set(goal, facts);
  }

  const staging = new Staging(onDraft, ledger !== undefined);
  const made = new Map<Goal, OutputFacts>();
  try {
    await produce(
      plan.goals.filter((goal) => !kept.has(goal)),
      async (goal, map, own) => {
        made.set(goal, factsOf(await writeImage(map, goal.target as Target, staging, own)));
      },
    );
    context.throwIfCancelled();
    await staging.commit();
  } finally {
    staging.discard();
  }

  // A source that changed meanwhile may have been hashed in one state and read in another.
  for (const [goal, facts] of made.size > 0 && sourceStamps() === before ? made : []) {
    const [key, hash] = [keyOf(goal), staging.hashes.get(pathOf(goal))];
    if (key && hash) ledger?.recordOutput(pathOf(goal), hash, key, facts);
  }
  ledger?.save();
  return plan.goals.map((goal) =>
    reportOutput(
      goal.map,
      pathOf(goal),
      made.has(goal) ? "written" : "unchanged",
      (made.get(goal) ?? kept.get(goal)) as OutputFacts,
    ),
  );
}
