import { type Bool, type Float, float, pow, type Vector, vector } from "texmill/sdk";
import { Mistake } from "./mistake.js";

/**
 * How much a value grows over one repeat of the map in x, and over one in y, where that is the same everywhere.
 * It tells a noise what period its position needs, so `perlin(p * 8)` tiles with no help.
 */
export type Drift = readonly [x: number, y: number] | undefined;

/** The drift of a value that repeats with the map. */
export const REPEATS: Drift = [0, 0];

/** One component of a value. */
export interface Part {
  readonly float: Float;
  readonly drift: Drift;
  /** Its value, where that is known before any pixel. Only these can be options. */
  readonly constant?: number;
  /** The comparison that it is the 1 or 0 of. */
  readonly truth?: Bool;
}

/** A number, or a vector of 2 to 4. */
export type Value = readonly Part[];

export const constant = (value: number): Part => ({ float: float(value), drift: REPEATS, constant: value });
export const toVector = (value: Value): Vector => vector(...value.map((part) => part.float));
export const toValue = (result: Vector, drift: Drift): Value => result.split().map((part) => ({ float: part, drift }));
export const describe = ({ length }: Value): string => (length === 1 ? "a number" : `a vec${length}`);

/** Whether a drift is a whole number of `step`s each way. */
export const isMultiple = (drift: Drift, step: number): boolean =>
  drift?.every((amount) => Math.abs(amount / step - Math.round(amount / step)) < 1e-6) ?? false;

/** The drift of any function of these parts: it repeats if they all do, and nothing is known otherwise. */
export const driftOf = (parts: Value): Drift =>
  parts.every(({ drift }) => drift?.[0] === 0 && drift[1] === 0) ? REPEATS : undefined;

/** Applies a formula to each component. A number goes with every component of a vector. */
export function zip(values: readonly Value[], at: number, formula: (...parts: Part[]) => Part): Value {
  const longest = values.reduce((a, b) => (b.length > a.length ? b : a));
  const odd = values.find(({ length }) => length !== 1 && length !== longest.length);
  if (odd) {
    const message = `This combines ${describe(odd)} with ${describe(longest)}. Pick components, as in p.xy.`;
    throw new Mistake(at, message);
  }
  return longest.map((_, index) => formula(...values.map((value) => value[index % value.length] as Part)));
}

export const truthOf = (part: Part): Bool => part.truth ?? part.float.ne(0);
export const fromTruth = (truth: Bool, ...from: Part[]): Part => ({
  float: truth.select(1, 0),
  truth,
  drift: driftOf(from),
});

const scaled = (drift: Drift, by: number): Drift => drift && [drift[0] * by, drift[1] * by];
const summed = (a: Drift, b: Drift): Drift => a && b && [a[0] + b[0], a[1] + b[1]];

type Operator = (a: Part, b: Part) => Part;

const arithmetic =
  (
    fold: (a: number, b: number) => number,
    formula: (a: Float, b: Float | number) => Float,
    drift?: (a: Part, b: Part) => Drift,
  ): Operator =>
  (a, b) =>
    a.constant !== undefined && b.constant !== undefined
      ? constant(fold(a.constant, b.constant))
      : { float: formula(a.float, b.constant ?? b.float), drift: drift?.(a, b) ?? driftOf([a, b]) };

const comparison =
  (method: "lt" | "le" | "gt" | "ge" | "eq" | "ne"): Operator =>
  (a, b) =>
    fromTruth(a.float[method](b.float), a, b);

export const add = arithmetic(
  (a, b) => a + b,
  (a, b) => a.add(b),
  (a, b) => summed(a.drift, b.drift),
);
const subtract = arithmetic(
  (a, b) => a - b,
  (a, b) => a.sub(b),
  (a, b) => summed(a.drift, scaled(b.drift, -1)),
);
export const multiply = arithmetic(
  (a, b) => a * b,
  (a, b) => a.mul(b),
  (a, b) => {
    if (b.constant !== undefined) return scaled(a.drift, b.constant);
    return a.constant === undefined ? undefined : scaled(b.drift, a.constant);
  },
);
const divide = arithmetic(
  (a, b) => a / b,
  (a, b) => a.div(b),
  (a, b) => (b.constant ? scaled(a.drift, 1 / b.constant) : undefined),
);
export const remainder = arithmetic(
  (a, b) => a - Math.floor(a / b) * b,
  (a, b) => a.mod(b),
  (a, b) => (b.constant && isMultiple(a.drift, b.constant) ? REPEATS : undefined),
);
export const power = arithmetic((a, b) => a ** b, pow<1>);

export const operators: ReadonlyMap<string, Operator> = new Map([
  ["+", add],
  ["-", subtract],
  ["*", multiply],
  ["/", divide],
  ["%", remainder],
  ["^", power],
  ["<", comparison("lt")],
  ["<=", comparison("le")],
  [">", comparison("gt")],
  [">=", comparison("ge")],
  ["==", comparison("eq")],
  ["!=", comparison("ne")],
  ["&&", (a, b) => fromTruth(truthOf(a).and(truthOf(b)), a, b)],
  ["||", (a, b) => fromTruth(truthOf(a).or(truthOf(b)), a, b)],
]);
