// V8 puts each operation off until its result is needed, which runs all the branches of a formula side by side.
// A few branches hide each other's waits. Many, such as the octaves of a noise, overflow the registers and take twice
// as long. A barrier stores values to no purpose, which has them computed where the graph has it.
import type { Graph, Instruction } from "./graph.js";

/**
 * The fewest operations from one barrier to the next. Up to twice as many are taken, if that stores less.
 * Loads keep their order, so a kernel that is rich in them needs fewer barriers.
 */
const STRETCHES = { arithmetic: 4, loads: 24 };
const LEAST_LOADS_SHARE = 1 / 12;
/** Up to this many values at once, V8's own order is the faster. */
const MOST_LIVE = 24;

/** These stay where they are, or are not code. */
const FIXED: readonly Instruction["op"][] = ["load", "gather", "lookup", "loop", "variable", "result", "check"];

/** The most values of a scope that are in hand at once, if each is computed as late as it can be. */
function widthOf(instructions: Graph["instructions"], indices: readonly number[]): number {
  // Steps count back from the end. A value lives from its own step to the lowest that uses it.
  const [steps, lastUses] = [new Map<number, number>(), new Map<number, number>()];
  const changes = new Int32Array(indices.length + 1);
  for (const index of indices.toReversed()) {
    const step = steps.get(index) ?? 0;
    (changes[lastUses.get(index) ?? 0] as number)++;
    (changes[step] as number)--;
    for (const arg of instructions[index]?.args ?? []) {
      steps.set(arg, Math.max(steps.get(arg) ?? 0, step + 1));
      lastUses.set(arg, Math.min(lastUses.get(arg) ?? step, step));
    }
  }
  let live = 0;
  return changes.reduce((most, change) => Math.max(most, (live += change)), 0);
}

/** For the last instruction of each stretch of a scope: the values to store there. */
export function barriersOf(
  { instructions }: Graph,
  indices: readonly number[],
  vectors: number,
): Map<number, number[]> {
  const barriers = new Map<number, number[]>();
  if (widthOf(instructions, indices) <= MOST_LIVE) return barriers;
  const loads = indices.filter((index) => instructions[index]?.op === "load").length;
  const stretch = loads < LEAST_LOADS_SHARE * indices.length ? STRETCHES.arithmetic : STRETCHES.loads / vectors;
  for (let start = 0; start + 2 * stretch < indices.length; ) {
    // The ends are what nothing in the stretch has used. Storing them has the rest computed too.
    const ends = new Set<number>();
    let best: { end: number; stored: number[] } | undefined;
    for (let end = start + 1; end <= start + 2 * stretch; end++) {
      const index = indices[end - 1] as number;
      const { op, args } = instructions[index] as Instruction;
      for (const arg of args) ends.delete(arg);
      if (!FIXED.includes(op)) ends.add(index);
      if (end - start >= stretch && ends.size <= (best?.stored.length ?? Infinity)) best = { end, stored: [...ends] };
    }
    start = best?.end ?? indices.length;
    barriers.set(indices[start - 1] as number, best?.stored ?? []);
  }
  return barriers;
}
