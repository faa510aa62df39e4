// V8 puts each operation off until its result is needed, which runs all the branches of a formula side by side.
// A few branches hide each other's waits. Many, such as the octaves of a noise, overflow the registers and take twice
// as long. A barrier stores values to no purpose, which has them computed where the graph has it.
import type { Graph, Instruction } from "./graph.js";

/** The operations from one barrier to the next. */
const STRETCH = 16;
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

/** For the last instruction of each stretch of a scope: what was computed in that stretch and is needed after it. */
export function barriersOf({ instructions, outputs }: Graph, indices: readonly number[]): Map<number, number[]> {
  const barriers = new Map<number, number[]>();
  if (widthOf(instructions, indices) <= MOST_LIVE) return barriers;
  const lastUses = new Map<number, number>();
  for (const [index, { args }] of instructions.entries()) for (const arg of args) lastUses.set(arg, index);
  for (const output of outputs) lastUses.set(output, Infinity);
  for (let end = STRETCH; end + STRETCH < indices.length; end += STRETCH) {
    const last = indices[end - 1] as number;
    const isLive = (index: number) =>
      !FIXED.includes((instructions[index] as Instruction).op) && (lastUses.get(index) ?? 0) > last;
    barriers.set(last, indices.slice(end - STRETCH, end).filter(isLive));
  }
  return barriers;
}
