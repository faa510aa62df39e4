// What depends on the column alone, such as a noise's cell and fade along x, is the same in every row.
import { type Graph, type Instruction, pruned } from "./graph.js";

/** The input by which a graph reads the values of its columns. */
export const COLUMNS = "columns";

/** Reading a value costs about as much as this many operations. */
const READING_COST = 2;
/** A smaller saving is not worth a second module. */
const LEAST_SAVING = 16;

const BOUND_TO_ROWS: readonly Instruction["op"][] = ["load", "sample", "gather", "check", "loop", "variable", "result"];

/** The same graph as one that is computed once, and one that reads its results. Nothing if that would save little. */
export function splitColumns({ instructions, outputs }: Graph): { columns: Graph; rest: Graph } | undefined {
  const [byRow, byColumn] = [new Set<number>(), new Set<number>()];
  for (const [index, instruction] of instructions.entries()) {
    const axis = instruction.op === "position" ? instruction.axis : undefined;
    if (
      BOUND_TO_ROWS.includes(instruction.op) ||
      (axis && axis !== "x") ||
      instruction.args.some((arg) => byRow.has(arg))
    )
      byRow.add(index);
    else if (axis || instruction.args.some((arg) => byColumn.has(arg))) byColumn.add(index);
  }
  const used = [...outputs, ...[...byRow].flatMap((index) => instructions[index]?.args ?? [])];
  const kept = [...new Set(used.filter((index) => byColumn.has(index)))];
  if (byColumn.size - READING_COST * kept.length < LEAST_SAVING) return undefined;

  const channels = new Map(kept.map((index, channel) => [index, channel]));
  const rest = instructions.map((instruction, index): Instruction => {
    const channel = channels.get(index);
    return channel === undefined
      ? instruction
      : { op: "load", type: instruction.type, input: COLUMNS, channel, dx: 0, dy: 0, args: [] };
  });
  return { columns: pruned(instructions, kept), rest: pruned(rest, outputs) };
}
