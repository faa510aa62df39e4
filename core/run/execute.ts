import { buffersOf } from "../engine/field.js";
import { blame } from "../errors.js";
import type { MapValue } from "../maps/value.js";
import { subject } from "../plan/infer.js";
import type { Goal, Plan } from "../plan/plan.js";
import { inOrder, isStep, type Step } from "../plan/steps.js";
import type { MapContext, RunContext } from "./context.js";
import { invoke } from "./invoke.js";
import { materialize } from "./materialize.js";

/** How far a run has come. */
export interface Progress {
  /** Of the whole run, from 0 to 1. It never falls. */
  readonly fraction: number;
  /** The map being worked on, and its plugin. */
  readonly map: string;
  readonly plugin: string;
}

/**
 * Computes each goal's map in turn and hands it to `deliver`. A map with several readers is computed once,
 * and its memory is given back after the last.
 */
export async function execute(
  { goals, base }: Plan,
  context: RunContext,
  onProgress: ((progress: Progress) => void) | undefined,
  deliver: (goal: Goal, map: MapValue, context: MapContext) => Promise<void>,
): Promise<void> {
  const steps = inOrder(goals.map(({ step }) => step));
  const readers = new Map<Step, number>();
  for (const step of [...goals.map(({ step }) => step), ...steps.flatMap(sourcesOf)])
    readers.set(step, (readers.get(step) ?? 0) + 1);
  const isShared = (step: Step) => (readers.get(step) ?? 0) > 1;
  // A kernel with one reader does its work inside that reader, and has no share of its own.
  const working = new Set(steps.filter((step) => step.plugin.process || isShared(step)));
  const total = working.size + goals.length;
  let [done, shownFraction] = [0, 0];

  const contextOf = ({ map, plugin }: Step, share: number): MapContext => ({
    ...context,
    base,
    place: { map, plugin: plugin.id },
    watch(fraction) {
      context.throwIfCancelled();
      shownFraction = Math.max(shownFraction, (done + share * fraction) / total);
      onProgress?.({ fraction: shownFraction, map, plugin: plugin.id });
    },
  });

  const values = new Map<Step, MapValue>();
  const release = (read: readonly Step[]) => {
    for (const step of read) {
      readers.set(step, (readers.get(step) ?? 0) - 1);
      if (readers.get(step) === 0) values.delete(step);
    }
    context.lease.keepOnly(buffersOf([...values.values()].map(({ field }) => field)));
  };

  const compute = async (step: Step) => {
    const own = contextOf(step, working.has(step) ? 1 : 0);
    own.watch(0);
    const given = Object.entries(step.inputs).map(([name, input]) => [name, isStep(input) ? values.get(input) : input]);
    const map = await invoke({ ...step, props: step.opened ?? step.props }, Object.fromEntries(given), own);
    try {
      values.set(step, isShared(step) ? { ...map, field: await materialize(map.field, own) } : map);
    } catch (error) {
      throw blame(error, "failed", `${subject(step.map, step.plugin.id)} failed. `, own.place);
    }
    if (working.has(step)) done++;
    release(sourcesOf(step));
    await context.engine.pool.pause();
  };

  let next = 0;
  for (const goal of goals) {
    while (!values.has(goal.step)) await compute(steps[next++] as Step);
    const own = contextOf(goal.step, 1);
    context.enter(own.place);
    own.watch(0);
    await deliver(goal, values.get(goal.step) as MapValue, own);
    own.watch(1);
    done++;
    release([goal.step]);
  }
}

const sourcesOf = (step: Step): Step[] => Object.values(step.inputs).filter(isStep);
