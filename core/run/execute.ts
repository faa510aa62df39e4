import { blame, type Problem } from "../base/errors.js";
import { subject } from "../base/wording.js";
import { buffersOf, HEAVY_PIXELS } from "../engine/field.js";
import type { MapContext } from "../invoke/context.js";
import { materialize } from "../invoke/materialize.js";
import { invokeOnce } from "../invoke/repeat.js";
import type { MapValue } from "../maps/value.js";
import type { Goal, Plan } from "../plan/plan.js";
import { stepsOf, verify } from "../plan/plan.js";
import type { Step } from "../plan/step.js";
import { inOrder, isStep } from "../plan/step.js";
import type { RunContext, RunRequest } from "./context.js";
import type { CachedMap, MapCache } from "./map-cache.js";

export interface Execution {
  readonly goals: readonly Goal[];
  /** With a cache, every step's result is stored, so that a later run can start from it. */
  readonly cache: MapCache | undefined;
  deliver(goal: Goal, map: MapValue, context: MapContext, inputs: Record<string, MapValue>): Promise<void>;
}

/** Checks the steps behind these goals of a plan against their files' headers, and computes them. */
export async function produce(
  work: Plan,
  goals: readonly Goal[],
  request: RunRequest,
  context: RunContext,
  deliver: Execution["deliver"],
): Promise<void> {
  await verify(work, goals, context);
  // The threads start while the first source is still being decoded.
  const isHeavy = ({ step: { description } }: Goal) =>
    description && description.width * description.height >= HEAVY_PIXELS;
  if (goals.some(isHeavy)) context.engine.pool.warm();
  const cache = request.cache && !request.force ? context.cache : undefined;
  await execute({ goals, cache, deliver }, context);
}

/**
 * Computes each goal's map in turn and delivers it. A map with several readers is computed once,
 * and its memory is given back after the last.
 */
export async function execute({ goals, cache, deliver }: Execution, context: RunContext): Promise<void> {
  const values = new Map<Step, CachedMap>();
  const isReady = (step: Step) => {
    const cached = values.has(step) || step.key === undefined ? undefined : cache?.get(step.key);
    if (cached) {
      values.set(step, cached);
      for (const buffer of buffersOf([cached.map.field])) context.allocator.hold(buffer);
      for (const { level, problem } of cached.messages) context[level](problem);
    }
    return values.has(step);
  };
  const steps = inOrder(goals.flatMap(stepsOf), isReady);
  const readers = new Map<Step, number>();
  for (const step of [...goals.flatMap(stepsOf), ...steps.flatMap(sourcesOf)])
    readers.set(step, (readers.get(step) ?? 0) + 1);
  const stored = new Set(steps.filter((step) => cache || (readers.get(step) ?? 0) > 1));
  // A kernel that is not stored does its work inside its reader, and has no share of its own.
  const working = new Set(steps.filter((step) => step.plugin.process || stored.has(step)));
  const total = working.size + goals.length;
  let [done, shownFraction] = [0, 0];

  const contextOf = ({ map, plugin, base }: Step, share: number, own: Partial<MapContext>): MapContext => ({
    ...context,
    ...own,
    base,
    place: { map, plugin: plugin.id },
    watch(fraction) {
      context.throwIfCancelled();
      shownFraction = Math.max(shownFraction, (done + share * fraction) / total);
      context.progress({ fraction: shownFraction, map, plugin: plugin.id });
    },
  });

  const release = (read: readonly Step[]) => {
    for (const step of read) {
      readers.set(step, (readers.get(step) ?? 0) - 1);
      if (readers.get(step) === 0) values.delete(step);
    }
    context.allocator.keepOnly(buffersOf([...values.values()].map(({ map }) => map.field)));
  };

  const computed = new Set<Step>();
  const compute = async (step: Step) => {
    if (computed.has(step)) return;
    // A process runs once for all of its results.
    const isOfSameRun = (other: Step) => other.call === step.call && other.plugin === step.plugin;
    const group = step.result !== undefined && step.plugin.process ? steps.filter(isOfSameRun) : [step];
    const messages = [...new Set(sourcesOf(step).flatMap((source) => values.get(source)?.messages ?? []))];
    const saying = (level: "warn" | "note") => (problem: Problem) => {
      messages.push({ level, problem });
      context[level](problem);
    };
    const share = group.filter((member) => working.has(member)).length;
    const own = contextOf(step, share, { warn: saying("warn"), note: saying("note") });
    own.watch(0);
    const given = Object.entries(step.inputs).map(([name, input]) => [
      name,
      isStep(input) ? values.get(input)?.map : input,
    ]);
    try {
      const isLastReader = !cache && values.size === 1 && readers.get([...values.keys()][0] as Step) === group.length;
      const wanted = group.map(({ result }) => result);
      const maps = await invokeOnce(
        { ...step, props: step.opened ?? step.props, isLastReader },
        Object.fromEntries(given),
        own,
        wanted,
      );
      for (const [index, member] of group.entries()) {
        const map = maps[index] as MapValue;
        const value = {
          map: stored.has(member) ? { ...map, field: await materialize(map.field, own) } : map,
          messages,
        };
        values.set(member, value);
        computed.add(member);
        if (cache) await context.allocator.settle();
        if (member.key !== undefined) cache?.set(member.key, value);
      }
    } catch (error) {
      throw blame(error, "failed", `${subject(step.map, step.plugin.id)} failed. `, own.place);
    }
    done += share;
    release(group.flatMap(sourcesOf));
    await context.engine.pool.pause();
  };

  let next = 0;
  for (const goal of goals) {
    while (!stepsOf(goal).every((step) => values.has(step))) await compute(steps[next++] as Step);
    const own = contextOf(goal.step, 1, { isLast: goal === goals.at(-1) });
    context.enter(own.place);
    own.watch(0);
    const mapOf = (step: Step) => values.get(step)?.map as MapValue;
    const inputs = Object.entries(goal.inputs ?? {}).map(([name, step]) => [name, mapOf(step)]);
    await deliver(goal, mapOf(goal.step), own, Object.fromEntries(inputs));
    await context.allocator.settle();
    own.watch(1);
    done++;
    release(stepsOf(goal));
  }
}

const sourcesOf = (step: Step): Step[] => Object.values(step.inputs).filter(isStep);
