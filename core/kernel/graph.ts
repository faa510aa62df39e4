import type { Action, Node, Operation, ValueType } from "../../sdk/kernel/node.js";
import { floatBits, operations, shifts } from "./scalar.js";

type HostAction =
  /** This pixel's value in a stored raster. */
  | { readonly op: "sample"; readonly raster: number; readonly channel: number }
  /** Its first argument, raising a flag wherever its second is true. */
  | { readonly op: "check"; readonly flag: number };

/** A node whose arguments are the indices of earlier instructions. */
export type Instruction = (Action | HostAction) & { readonly type: ValueType; readonly args: readonly number[] };

/** A kernel as a flat list, with the instruction that gives each channel. */
export interface Graph {
  readonly instructions: readonly Instruction[];
  readonly outputs: readonly number[];
}

/** V8 refuses functions with more than 50,000 locals, and each instruction takes one. */
const MOST_INSTRUCTIONS = 40_000;

/** The right-hand operand that leaves the left one as it is. Adding 0 is not one for floats: it turns -0 into 0. */
const identities: Partial<Record<Instruction["op"], number>> = {
  "float.mul": 1,
  "float.div": 1,
  "float.sub": 0,
  "int.add": 0,
  "int.sub": 0,
  "int.mul": 1,
  "int.xor": 0,
  "int.or": 0,
};

/** The graph of what `outputs` need, without the rest. */
export function pruned(all: readonly Instruction[], outputs: readonly number[]): Graph {
  const needed = new Set(outputs);
  for (let index = all.length - 1; index >= 0; index--) {
    if (needed.has(index)) for (const arg of all[index]?.args ?? []) needed.add(arg);
  }
  const moved: number[] = [];
  const instructions: Instruction[] = [];
  const renumber = (index: number) => moved[index] as number;
  all.forEach((instruction, index) => {
    if (needed.has(index))
      moved[index] = instructions.push({ ...instruction, args: instruction.args.map(renumber) }) - 1;
  });
  return { instructions, outputs: outputs.map(renumber) };
}

/** Collects instructions, folding constants and sharing common terms. Neither changes a bit of any result. */
export class GraphBuilder {
  private readonly instructions: Instruction[] = [];
  private readonly indices = new Map<string, number>();
  private readonly tables: Float32Array[] = [];

  constant(type: ValueType, value: number): number {
    return this.add({ op: "constant", type, value, args: [] });
  }

  operation(op: Operation, type: ValueType, ...args: number[]): number {
    return this.add({ op, type, args });
  }

  add(instruction: Instruction): number {
    const simpler = this.simplify(instruction);
    if (simpler !== undefined) return simpler;
    const key = `${instruction.op} ${instruction.args} ${this.detail(instruction)}`;
    let index = this.indices.get(key);
    if (index === undefined) {
      index = this.instructions.push(instruction) - 1;
      this.indices.set(key, index);
    }
    return index;
  }

  finish(outputs: readonly number[]): Graph {
    return pruned(this.instructions, outputs);
  }

  private simplify(instruction: Instruction): number | undefined {
    const { op, type, args } = instruction;
    if (args.length === 0) return undefined;
    const values = args.map((arg) => {
      const argument = this.instructions[arg];
      return argument?.op === "constant" ? argument.value : undefined;
    });
    const [a, b, c] = values;
    if (op === "select" && a !== undefined) return args[a ? 1 : 2];
    if (op === "check" && b === 0) return args[0];
    if (b !== undefined && Object.is(b, identities[op])) return args[0];
    if (a === undefined || values.includes(undefined)) return undefined;
    if ("by" in instruction) return this.constant(type, shifts[instruction.op](a, instruction.by));
    return op in operations ? this.constant(type, operations[op as Operation](a, b ?? 0, c ?? 0)) : undefined;
  }

  /** What tells two instructions with the same operation and arguments apart. */
  private detail(instruction: Instruction): string | number {
    switch (instruction.op) {
      case "constant":
        return `${instruction.type} ${instruction.type === "float" ? floatBits(instruction.value) : instruction.value}`;
      case "position":
        return instruction.axis;
      case "load":
        return `${instruction.channel} ${instruction.dx} ${instruction.dy} ${instruction.input}`;
      case "gather":
        return `${instruction.channel} ${instruction.input}`;
      case "sample":
        return `${instruction.channel} ${instruction.raster}`;
      case "lookup":
        return this.tables.push(instruction.table);
      case "variable":
      case "loop":
        return this.instructions.length;
      case "result":
        return instruction.slot;
      case "check":
        return instruction.flag;
      default:
        return "by" in instruction ? instruction.by : "";
    }
  }
}

/** Text that is equal for two graphs only if they are the same. Nothing for one with a table, which may be long. */
export function graphKey({ instructions, outputs }: Graph): string | undefined {
  // JSON writes -0, NaN and the infinities alike, so floats go by their bits.
  const exact = instructions.map((step) =>
    step.op === "constant" && step.type === "float" ? floatBits(step.value) : step,
  );
  return instructions.some(({ op }) => op === "lookup") ? undefined : JSON.stringify([exact, outputs]);
}

/** Flattens traced nodes. It keeps its own stack, since an unrolled kernel can be deeper than JavaScript's. */
export function flatten(outputs: readonly Node[]): Graph {
  const builder = new GraphBuilder();
  const indices = new Map<Node, number>();
  const indexOf = (node: Node) => indices.get(node) as number;
  const stack = outputs.toReversed();
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    const missing = node.args.find((arg) => !indices.has(arg));
    if (missing) {
      stack.push(missing);
      continue;
    }
    stack.pop();
    if (!indices.has(node)) indices.set(node, builder.add({ ...node, args: node.args.map(indexOf) }));
  }
  const graph = builder.finish(outputs.map(indexOf));
  if (graph.instructions.length > MOST_INSTRUCTIONS / 2) {
    throw new RangeError(
      `The kernel has ${graph.instructions.length} operations, and the limit is ${MOST_INSTRUCTIONS / 2}. ` +
        "Use loop() in place of a long JavaScript loop, which is unrolled, or sorted() from texmill/sdk for a median. " +
        "Otherwise write it as a process, with parallel().",
    );
  }
  return graph;
}
