import type { Operation, Shift } from "../../sdk/kernel/node.js";

const floats = new Float32Array(1);
const ints = new Int32Array(floats.buffer);
const round = Math.fround;

/** The bits of a float32, as an int32. */
export function floatBits(value: number): number {
  floats[0] = value;
  return ints[0] as number;
}

function bitsAsFloat(bits: number): number {
  ints[0] = bits;
  return floats[0] as number;
}

function nearestEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** The meaning of each operation on one pixel. Truth is -1 and falsehood 0, as in a SIMD mask. */
export const operations: Record<Operation, (a: number, b: number, c: number) => number> = {
  "float.add": (a, b) => round(a + b),
  "float.sub": (a, b) => round(a - b),
  "float.mul": (a, b) => round(a * b),
  "float.div": (a, b) => round(a / b),
  // WebAssembly's pmin and pmax, each one instruction on x86. Its min and max take eight.
  // biome-ignore-start lint/complexity/useMathMinMax: they differ from Math's on NaN and on zeros
  "float.min": (a, b) => (b < a ? b : a),
  "float.max": (a, b) => (a < b ? b : a),
  // biome-ignore-end lint/complexity/useMathMinMax: as above
  "float.neg": (a) => -a,
  "float.abs": Math.abs,
  "float.sqrt": (a) => round(Math.sqrt(a)),
  "float.floor": Math.floor,
  "float.ceil": Math.ceil,
  "float.nearest": nearestEven,
  "float.eq": (a, b) => (a === b ? -1 : 0),
  "float.ne": (a, b) => (a !== b ? -1 : 0),
  "float.lt": (a, b) => (a < b ? -1 : 0),
  "float.le": (a, b) => (a <= b ? -1 : 0),
  "float.toInt": (a) => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, a)) | 0,
  "float.bits": floatBits,
  "int.add": (a, b) => (a + b) | 0,
  "int.sub": (a, b) => (a - b) | 0,
  "int.mul": Math.imul,
  "int.min": (a, b) => Math.min(a, b),
  "int.max": (a, b) => Math.max(a, b),
  "int.and": (a, b) => a & b,
  "int.or": (a, b) => a | b,
  "int.xor": (a, b) => a ^ b,
  "int.eq": (a, b) => (a === b ? -1 : 0),
  "int.lt": (a, b) => (a < b ? -1 : 0),
  "int.toFloat": round,
  "int.asFloat": bitsAsFloat,
  "bool.and": (a, b) => a & b,
  "bool.or": (a, b) => a | b,
  "bool.not": (a) => ~a,
  select: (condition, then, otherwise) => (condition ? then : otherwise),
};

export const shifts: Record<Shift, (a: number, by: number) => number> = {
  "int.shiftLeft": (a, by) => a << by,
  "int.shiftRight": (a, by) => a >> by,
  "int.shiftRightUnsigned": (a, by) => (a >>> by) | 0,
};
