/** The type of one value in a kernel: float32, int32 or a truth value. */
export type ValueType = "float" | "int" | "bool";

/** Operations whose result depends on their arguments alone. Everything else in a kernel is built from these. */
export type Operation =
  | `float.${"add" | "sub" | "mul" | "div" | "min" | "max" | "neg" | "abs" | "sqrt" | "floor" | "ceil" | "nearest"}`
  | `float.${"eq" | "ne" | "lt" | "le" | "toInt" | "bits"}`
  | `int.${"add" | "sub" | "mul" | "min" | "max" | "and" | "or" | "xor" | "eq" | "lt" | "toFloat" | "asFloat"}`
  | `bool.${"and" | "or" | "not"}`
  | "select";

export type Shift = "int.shiftLeft" | "int.shiftRight" | "int.shiftRightUnsigned";

/** What a node does, apart from its arguments. */
export type Action =
  | { readonly op: Operation }
  | { readonly op: Shift; readonly by: number }
  | { readonly op: "constant"; readonly value: number }
  /** The pixel's column and row, and the cell of a sprite sheet that it lies in. */
  | { readonly op: "position"; readonly axis: "x" | "y" | "cell" }
  /** A channel of an input at a fixed offset. The host supplies the edges. */
  | { readonly op: "load"; readonly input: string; readonly channel: number; readonly dx: number; readonly dy: number }
  /** A channel of an input at the pixel index in its argument, which is clamped. */
  | { readonly op: "gather"; readonly input: string; readonly channel: number }
  /** An entry of a table at the index in its argument, which is clamped. */
  | { readonly op: "lookup"; readonly table: Float32Array }
  /** The counter or a state of a loop, as its body sees them. */
  | { readonly op: "variable" }
  /** Arguments: the counter, then the variables, their first values and their next values, in equal numbers. */
  | { readonly op: "loop"; readonly count: number }
  /** The last value of a variable of the loop in its argument. */
  | { readonly op: "result"; readonly slot: number };

/** One scalar step of a traced kernel. Nodes are plain data and never change. */
export type Node = Action & { readonly type: ValueType; readonly args: readonly Node[] };

export function constant(type: ValueType, value: number): Node {
  if (typeof value !== "number") {
    throw new TypeError(`Expected a number or a kernel expression, but got ${typeof value}.`);
  }
  return { op: "constant", type, args: [], value: type === "float" ? Math.fround(value) : value | 0 };
}

export function operation(op: Operation, type: ValueType, ...args: Node[]): Node {
  return { op, type, args };
}
