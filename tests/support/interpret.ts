import { operations, shifts } from "../../core/kernel/scalar.js";
import type { Node } from "../../sdk/kernel/node.js";

/** One pixel's view of the world. */
export interface Surroundings {
  readonly x: number;
  readonly y: number;
  readonly cell: number;
  load(input: string, channel: number, dx: number, dy: number): number;
  gather(input: string, channel: number, index: number): number;
}

/**
 * Evaluates a traced kernel for one pixel, with no folding, fusing or SIMD.
 * It is the oracle that the compiled path is tested against, and no run uses it.
 */
export function interpret(
  outputs: readonly Node[],
  pixel: Surroundings,
  variables: ReadonlyMap<Node, number> = new Map(),
): number[] {
  const known = new Map(variables);
  const value = (node: Node): number => {
    if (!known.has(node)) known.set(node, evaluate(node));
    return known.get(node) as number;
  };

  const runLoop = ({ count, args: [counter, ...rest] }: Node & { op: "loop" }): number[] => {
    const size = rest.length / 3;
    let state = rest.slice(size, 2 * size).map(value);
    for (let round = 0; round < count; round++) {
      const bound = new Map(variables).set(counter as Node, round);
      for (const [slot, current] of state.entries()) bound.set(rest[slot] as Node, current);
      state = interpret(rest.slice(2 * size), pixel, bound);
    }
    return state;
  };

  const evaluate = (node: Node): number => {
    if (node.op === "result") return runLoop(node.args[0] as Node & { op: "loop" })[node.slot] as number;
    const [a = 0, b = 0, c = 0] = node.args.map(value);
    switch (node.op) {
      case "constant":
        return node.value;
      case "position":
        return pixel[node.axis];
      case "load":
        return pixel.load(node.input, node.channel, node.dx, node.dy);
      case "gather":
        return pixel.gather(node.input, node.channel, a);
      case "lookup":
        return node.table[Math.max(0, Math.min(node.table.length - 1, a))] as number;
      case "variable":
      case "loop":
        throw new Error("A loop's variable was used outside the loop.");
      default:
        return "by" in node ? shifts[node.op](a, node.by) : operations[node.op](a, b, c);
    }
  };
  return outputs.map(value);
}
