import { float, floatNodes, type Operand, type Scalar, type Vec2, type Vec3, type Vec4, Vector } from "./values.js";

type Part = number | Vector | readonly number[];

/** Joins numbers, arrays and vectors into one vector, as long as they are together. */
export function vector(...parts: Part[]): Vector {
  return new Vector((parts.flat() as (number | Vector)[]).flatMap(floatNodes));
}

function sized<N extends number>(size: N, parts: Part[]): Vector<N> {
  const { nodes } = vector(...parts);
  if (nodes.length === 1) return new Vector(Array.from({ length: size }, () => nodes).flat());
  if (nodes.length !== size) throw new TypeError(`vec${size} needs 1 or ${size} components, but got ${nodes.length}.`);
  return new Vector(nodes);
}

/** A vector of 2 from its parts, or from one value repeated. */
export const vec2 = (...parts: Part[]): Vec2 => sized(2, parts);
/** A vector of 3 from its parts, or from one value repeated. */
export const vec3 = (...parts: Part[]): Vec3 => sized(3, parts);
/** A vector of 4 from its parts, or from one value repeated. */
export const vec4 = (...parts: Part[]): Vec4 => sized(4, parts);

export function cross(a: Vec3, b: Vec3): Vec3 {
  return vec3(a.y.mul(b.z).sub(a.z.mul(b.y)), a.z.mul(b.x).sub(a.x.mul(b.z)), a.x.mul(b.y).sub(a.y.mul(b.x)));
}

/** `from` where `amount` is 0, and `to` where it is 1. */
export function mix(from: Scalar, to: Scalar, amount: Scalar): Vector<1>;
export function mix<N extends number>(from: Operand<N>, to: Operand<N>, amount: Operand<N>): Vector<N>;
export function mix(from: Operand<number>, to: Operand<number>, amount: Operand<number>): Vector {
  return vector(to).sub(from).mul(amount).add(from);
}

/** Rises smoothly from 0 at `low` to 1 at `high`. Where they are equal, it is a step. */
export function smoothstep<N extends number>(low: Operand<N>, high: Operand<N>, value: Vector<N>): Vector<N> {
  const width = vector(high)
    .sub(low)
    .map((span) => span.eq(0).select(1e-30, span)) as Vector<N>;
  const t = value.sub(low).div(width).clamp();
  return t.mul(t).mul(t.mul(-2).add(3));
}

/** The entry of a table at `index`, which is rounded down and kept within the table. */
export function lookup(table: ArrayLike<number>, index: Scalar): Vector<1> {
  if (table.length === 0) throw new RangeError("lookup needs a table with at least one entry.");
  return new Vector([
    { op: "lookup", type: "float", table: Float32Array.from(table), args: [float(index).toInt().node] },
  ]);
}
