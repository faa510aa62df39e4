import type { Instruction } from "./graph.js";

/** How often an instruction runs: once a row, once for every four pixels, or in the loop with this index. */
export type Scope = "row" | "pixel" | number;

/** Groups instructions, in their order, by the outermost place where their arguments are known. */
export function groupByScope(instructions: readonly Instruction[], outputs: readonly number[]): Map<Scope, number[]> {
  const owners = new Map<number, number>();
  instructions.forEach(({ op, args }, index) => {
    if (op === "loop") for (const variable of args.slice(0, 1 + (args.length - 1) / 3)) owners.set(variable, index);
  });

  const openLoops: (readonly number[])[] = [];
  const varies: boolean[] = [];
  const groups = new Map<Scope, number[]>();
  instructions.forEach((instruction, index) => {
    const { op, args } = instruction;
    const inherited = op === "variable" ? [owners.get(index) ?? -1] : args.flatMap((arg) => openLoops[arg] ?? []);
    const loops = inherited.length === 0 ? inherited : [...new Set(inherited)].filter((loop) => loop !== index);
    openLoops[index] = loops;
    varies[index] = variesAlongRow(instruction) || args.some((arg) => varies[arg]);
    // An inner loop is an argument of the loop around it, so it has the lower index.
    const scope = loops.length > 0 ? Math.min(...loops) : varies[index] ? "pixel" : "row";
    if (!groups.has(scope)) groups.set(scope, []);
    groups.get(scope)?.push(index);
  });
  if (outputs.some((output) => openLoops[output]?.length)) {
    throw new TypeError("A value from inside loop() was used outside it. Return it as part of the loop's state.");
  }
  return groups;
}

function variesAlongRow(instruction: Instruction): boolean {
  const { op } = instruction;
  return op === "load" || op === "sample" || op === "check" || (op === "position" && instruction.axis === "x");
}
