import { constant, type Node, type Operation, operation, type Shift } from "./node.js";

export type Float = Vector<1>;
export type Vec2 = Vector<2>;
export type Vec3 = Vector<3>;
export type Vec4 = Vector<4>;

/** A number, or one float per pixel. */
export type Scalar = number | Float;

/** What combines with a vector of `N`: another, or a scalar, which applies to each component. */
export type Operand<N extends number> = Scalar | Vector<N>;

/** The comparisons made during a trace and not yet used: the sign of a JavaScript `if` on one. */
export const comparisons: { unused?: Set<Node> | undefined } = {};

abstract class Expression {
  /** JavaScript operators would turn an expression into text or NaN, and give a wrong image in silence. */
  [Symbol.toPrimitive](): never {
    throw new TypeError(
      "A kernel expression stands for every pixel at once, so JavaScript operators and Math cannot use it. " +
        "Write a.add(b), a.lt(b) or a.abs() in place of a + b, a < b or Math.abs(a). Import sin, exp and pow from texmill/sdk.",
    );
  }
}

/** `N` floats per pixel. Methods work on each component and return a new expression. */
export class Vector<N extends number = number> extends Expression {
  /** The number of components. */
  readonly size: N;

  /** @internal */
  constructor(/** @internal */ readonly nodes: readonly Node[]) {
    super();
    this.size = nodes.length as N;
  }

  /** Component `index`. A single float gives itself for the first three, as grey does for red, green and blue. */
  get(index: number): Float {
    const node = this.nodes[this.size === 1 && index < 3 ? 0 : index];
    if (!node) throw new RangeError(`A vector of ${this.size} has no component ${index}.`);
    return new Vector([node]);
  }
  get x(): Float {
    return this.get(0);
  }
  get y(): Float {
    return this.get(1);
  }
  get z(): Float {
    return this.get(2);
  }
  get w(): Float {
    return this.get(3);
  }
  get xy(): Vec2 {
    return new Vector([...this.x.nodes, ...this.y.nodes]);
  }
  get xyz(): Vec3 {
    return new Vector([...this.xy.nodes, ...this.z.nodes]);
  }

  /** The components, one by one. */
  split(): Float[] {
    return this.nodes.map((node) => new Vector([node]));
  }

  /** Applies a formula for one float to each component. */
  map(formula: (component: Float, index: number) => Scalar): Vector<N> {
    return new Vector(this.split().flatMap((component, index) => floatNodes(formula(component, index))));
  }

  add(other: Operand<N>): Vector<N>;
  add<M extends number>(this: Float, other: Vector<M>): Vector<M>;
  add(other: number | Vector): Vector {
    return combine("float.add", this, other);
  }
  sub(other: Operand<N>): Vector<N>;
  sub<M extends number>(this: Float, other: Vector<M>): Vector<M>;
  sub(other: number | Vector): Vector {
    return combine("float.sub", this, other);
  }
  mul(other: Operand<N>): Vector<N>;
  mul<M extends number>(this: Float, other: Vector<M>): Vector<M>;
  mul(other: number | Vector): Vector {
    return combine("float.mul", this, other);
  }
  div(other: Operand<N>): Vector<N>;
  div<M extends number>(this: Float, other: Vector<M>): Vector<M>;
  div(other: number | Vector): Vector {
    return combine("float.div", this, other);
  }
  min(other: Operand<N>): Vector<N> {
    return combine("float.min", this, other);
  }
  max(other: Operand<N>): Vector<N> {
    return combine("float.max", this, other);
  }
  neg(): Vector<N> {
    return combine("float.neg", this);
  }
  abs(): Vector<N> {
    return combine("float.abs", this);
  }
  sqrt(): Vector<N> {
    return combine("float.sqrt", this);
  }
  floor(): Vector<N> {
    return combine("float.floor", this);
  }
  ceil(): Vector<N> {
    return combine("float.ceil", this);
  }
  /** To the nearest whole number; halves go to the even one. */
  round(): Vector<N> {
    return combine("float.nearest", this);
  }
  fract(): Vector<N> {
    return this.sub(this.floor());
  }
  /** The remainder, with the sign of `divisor`. */
  mod(divisor: Operand<N>): Vector<N> {
    return this.sub(this.div(divisor).floor().mul(divisor));
  }
  clamp(low: Operand<N> = 0, high: Operand<N> = 1): Vector<N> {
    return this.max(low).min(high);
  }
  /** `1 - this`. */
  complement(): Vector<N> {
    return combine("float.sub", 1, this);
  }

  dot(other: Operand<N>): Float {
    return this.mul(other)
      .split()
      .reduce((sum, term) => sum.add(term));
  }
  length(): Float {
    return this.dot(this).sqrt();
  }
  /** Scaled to length 1. A zero vector stays zero. */
  normalize(): Vector<N> {
    return this.mul(float(1).div(this.dot(this).max(1e-36).sqrt()));
  }

  lt(this: Float, other: Scalar): Bool {
    return compare("float.lt", scalarNode(this), scalarNode(other));
  }
  le(this: Float, other: Scalar): Bool {
    return compare("float.le", scalarNode(this), scalarNode(other));
  }
  gt(this: Float, other: Scalar): Bool {
    return float(other).lt(this);
  }
  ge(this: Float, other: Scalar): Bool {
    return float(other).le(this);
  }
  eq(this: Float, other: Scalar): Bool {
    return compare("float.eq", scalarNode(this), scalarNode(other));
  }
  /** Also true where either is NaN, so `a.ne(a)` finds NaN. */
  ne(this: Float, other: Scalar): Bool {
    return compare("float.ne", scalarNode(this), scalarNode(other));
  }

  /** Cuts off the fraction. NaN gives 0, and large values saturate. */
  toInt(this: Float): Int {
    return new Int(operation("float.toInt", "int", scalarNode(this)));
  }
  /** The float's 32 bits. */
  bits(this: Float): Int {
    return new Int(operation("float.bits", "int", scalarNode(this)));
  }
}

/** One 32-bit integer per pixel. Arithmetic wraps around, as hashes need. */
export class Int extends Expression {
  /** @internal */
  constructor(/** @internal */ readonly node: Node) {
    super();
  }

  private with(op: Operation, other: number | Int): Int {
    return new Int(operation(op, "int", this.node, int(other).node));
  }
  private shift(op: Shift, by: number): Int {
    return new Int({ op, type: "int", args: [this.node], by: by & 31 });
  }

  add(other: number | Int): Int {
    return this.with("int.add", other);
  }
  sub(other: number | Int): Int {
    return this.with("int.sub", other);
  }
  mul(other: number | Int): Int {
    return this.with("int.mul", other);
  }
  min(other: number | Int): Int {
    return this.with("int.min", other);
  }
  max(other: number | Int): Int {
    return this.with("int.max", other);
  }
  and(other: number | Int): Int {
    return this.with("int.and", other);
  }
  or(other: number | Int): Int {
    return this.with("int.or", other);
  }
  xor(other: number | Int): Int {
    return this.with("int.xor", other);
  }
  shiftLeft(by: number): Int {
    return this.shift("int.shiftLeft", by);
  }
  shiftRight(by: number): Int {
    return this.shift("int.shiftRight", by);
  }
  shiftRightUnsigned(by: number): Int {
    return this.shift("int.shiftRightUnsigned", by);
  }
  eq(other: number | Int): Bool {
    return compare("int.eq", this.node, int(other).node);
  }
  lt(other: number | Int): Bool {
    return compare("int.lt", this.node, int(other).node);
  }
  gt(other: number | Int): Bool {
    return int(other).lt(this);
  }
  toFloat(): Float {
    return new Vector([operation("int.toFloat", "float", this.node)]);
  }
  /** The float that has these 32 bits. */
  asFloat(): Float {
    return new Vector([operation("int.asFloat", "float", this.node)]);
  }
}

/** One truth value per pixel. JavaScript's `if` and `?:` cannot see it: use {@link Bool.select}. */
export class Bool extends Expression {
  /** @internal */
  constructor(private readonly condition: Node) {
    super();
  }

  /** @internal */
  get node(): Node {
    comparisons.unused?.delete(this.condition);
    return this.condition;
  }

  and(other: Bool): Bool {
    return compare("bool.and", this.node, other.node);
  }
  or(other: Bool): Bool {
    return compare("bool.or", this.node, other.node);
  }
  not(): Bool {
    return compare("bool.not", this.node);
  }

  /** `then` where this is true, and `otherwise` elsewhere. Both are computed. */
  select(then: Scalar, otherwise: Scalar): Float;
  select<N extends number>(then: Operand<N>, otherwise: Operand<N>): Vector<N>;
  select(then: number | Int, otherwise: number | Int): Int;
  select(then: number | Vector | Int, otherwise: number | Vector | Int): Vector | Int {
    if (then instanceof Int || otherwise instanceof Int) {
      return new Int(operation("select", "int", this.node, int(then as Int).node, int(otherwise as Int).node));
    }
    return new Vector(align([then, otherwise]).map((pair) => operation("select", "float", this.node, ...pair)));
  }
}

/** A number as an expression. */
export function float(value: Scalar): Float {
  return new Vector([scalarNode(value)]);
}

/** A whole number as an expression. */
export function int(value: number | Int): Int {
  if (value instanceof Int) return value;
  if (!Number.isInteger(value)) throw new TypeError("Expected a whole number or an Int. Convert a float with toInt().");
  return new Int(constant("int", value));
}

/** The nodes of a number or vector, with a plain message for whatever else untyped code may pass. */
export function floatNodes(value: number | Vector): readonly Node[] {
  if (value instanceof Vector) return value.nodes;
  const given: unknown = value;
  if (given instanceof Int) throw new TypeError("Expected a float, but got an Int. Convert it with toFloat().");
  if (given instanceof Bool) throw new TypeError("Expected a float, but got a comparison. Use select(1, 0) on it.");
  return [constant("float", value)];
}

function scalarNode(value: number | Vector): Node {
  const [node, ...rest] = floatNodes(value);
  if (!node || rest.length > 0) {
    throw new TypeError(`Expected one float, but got a vector of ${rest.length + 1}. Pick a component, or use map().`);
  }
  return node;
}

/** For each component, that component of every operand. */
function align(operands: readonly (number | Vector)[]): Node[][] {
  const lists = operands.map(floatNodes);
  const size = Math.max(...lists.map((nodes) => nodes.length));
  const odd = lists.find((nodes) => nodes.length !== 1 && nodes.length !== size);
  if (odd) throw new TypeError(`A vector of ${odd.length} cannot be combined with a vector of ${size}.`);
  return Array.from({ length: size }, (_, index) => lists.map((nodes) => nodes[index % nodes.length] as Node));
}

function combine<N extends number>(op: Operation, ...operands: (number | Vector)[]): Vector<N> {
  return new Vector(align(operands).map((args) => operation(op, "float", ...args)));
}

function compare(op: Operation, ...args: Node[]): Bool {
  const node = operation(op, "bool", ...args);
  comparisons.unused?.add(node);
  return new Bool(node);
}
