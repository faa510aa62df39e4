import {
  atan2,
  cos,
  cross,
  exp,
  type Float,
  float,
  log,
  lookup,
  luma,
  mix,
  sin,
  smoothstep,
  type Vector,
} from "texmill/sdk";
import type { Builtin } from "./call.js";
import { Mistake } from "./mistake.js";
import {
  type Drift,
  describe,
  driftOf,
  isMultiple,
  type Part,
  power,
  REPEATS,
  remainder,
  toValue,
  toVector,
  type Value,
  zip,
} from "./values.js";

/** The operations in a short formula, and in a series such as that of a logarithm or a power. */
const SHORT = 8;
export const SERIES = 70;

function perPart(parameters: string, cost: number, formula: (...parts: Part[]) => Part): Builtin {
  return {
    parameters: parameters.split(" "),
    apply(call) {
      const result = zip(call.values(), call.at, formula);
      call.scope.spend(cost * result.length, call.at);
      return result;
    },
  };
}

/** A function that works on each component. `drift` gives that of the result from that of the first argument. */
function each(parameters: string, cost: number, formula: (...args: Float[]) => Float, drift?: (first: Drift) => Drift) {
  return perPart(parameters, cost, (...parts) => ({
    float: formula(...parts.map((part) => part.float)),
    drift: drift?.(parts[0]?.drift) ?? driftOf(parts),
  }));
}

/** A function of whole vectors, which all have one size: one of `sizes`, where any are given. */
function whole(parameters: string, formula: (...args: Vector[]) => Vector, ...sizes: number[]): Builtin {
  return {
    parameters: parameters.split(" "),
    apply(call) {
      const values = sizes.length > 0 ? call.args.map((_, index) => call.vector(index, ...sizes)) : call.values();
      const spread = values.map((_, index) => zip(values, call.at, (...parts) => parts[index] as Part));
      call.scope.spend(2 * SHORT, call.at);
      return toValue(formula(...spread.map(toVector)), driftOf(values.flat()));
    },
  };
}

function construct(size: number): Builtin {
  return {
    parameters: ["x", "..."],
    apply(call): Value {
      const parts = call.values().flat();
      if (parts.length === 1) return Array.from({ length: size }, () => parts).flat();
      if (parts.length === size) return parts;
      const given = call.args.length === 1 ? describe(parts) : parts.length;
      throw new Mistake(call.at, `${call.name} needs 1 or ${size} components, but is given ${given}.`);
    },
  };
}

const repeatsEvery = (step: number) => (drift: Drift) => (isMultiple(drift, step) ? REPEATS : undefined);
const keepsWholeSteps = (drift: Drift) => (isMultiple(drift, 1) ? drift : undefined);
const cosineOf = (sine: Float) => sine.complement().mul(sine.add(1)).sqrt();

/** Where `low` and `high` are equal it is a step, as smoothstep is. */
function fade(low: Float, high: Float, x: Float): Float {
  const span = high.sub(low);
  return x.sub(low).div(span.eq(0).select(1e-30, span)).clamp();
}

/** It is exact at powers of ten, so that `floor(log10(x))` counts digits. */
function log10(x: Float): Float {
  const mostExponent = 37;
  const powers = Array.from({ length: 2 * mostExponent + 1 }, (_, index) => 10 ** (index - mostExponent));
  const near = log(x).mul(Math.LOG10E);
  return x.eq(lookup(powers, near.round().add(mostExponent))).select(near.round(), near);
}

// biome-ignore format: a table
export const maths = (): [string, Builtin][] => [
  ["abs", each("x", 1, (x) => x.abs())],
  ["sign", each("x", SHORT, (x) => x.gt(0).select(1, x.lt(0).select(-1, x)))],
  ["floor", each("x", 1, (x) => x.floor(), keepsWholeSteps)],
  ["ceil", each("x", 1, (x) => x.ceil(), keepsWholeSteps)],
  ["round", each("x", 2, (x) => x.add(0.5).floor(), keepsWholeSteps)],
  ["fract", each("x", 2, (x) => x.fract(), repeatsEvery(1))],
  ["mod", perPart("x divisor", SHORT, remainder)],
  ["min", each("x y ...", SHORT, (...all) => all.reduce((least, x) => least.min(x)))],
  ["max", each("x y ...", SHORT, (...all) => all.reduce((most, x) => most.max(x)))],
  ["clamp", each("x [low] [high]", 2, (x, low, high) => x.clamp(low, high))],
  ["mix", each("from to amount", 3, (from, to, amount) => mix(from, to, amount))],
  ["step", each("edge x", 2, (edge, x) => x.lt(edge).select(0, 1))],
  ["smoothstep", each("low high x", 2 * SHORT, smoothstep)],
  ["fade", each("low high x", SHORT, fade)],
  ["sqrt", each("x", 1, (x) => x.sqrt())],
  ["pow", perPart("x exponent", SERIES, power)],
  ["exp", each("x", SERIES / 2, exp)],
  ["log", each("x", SERIES / 2, log)],
  ["log10", each("x", SERIES, log10)],
  ["sin", each("x", SERIES / 2, sin, repeatsEvery(2 * Math.PI))],
  ["cos", each("x", SERIES / 2, cos, repeatsEvery(2 * Math.PI))],
  ["tan", each("x", SERIES, (x) => sin(x).div(cos(x)), repeatsEvery(Math.PI))],
  ["asin", each("x", SERIES, (x) => atan2(x, cosineOf(x)))],
  ["acos", each("x", SERIES, (x) => atan2(cosineOf(x), x))],
  ["atan", each("y [x]", SERIES, (y, x = float(1)) => atan2(y, x))],
  ["isnan", each("x", 2, (x) => x.ne(x).select(1, 0))],
  ["isinf", each("x", 3, (x) => x.abs().eq(Infinity).select(1, 0))],
  ["ifnan", each("x replacement", 2, (x, replacement) => x.ne(x).select(replacement, x))],
  ["dot", whole("p q", (p, q) => p.dot(q))],
  ["length", whole("p", (p) => p.length())],
  ["distance", whole("p q", (p, q) => p.sub(q).length())],
  ["normalize", whole("p", (p) => p.normalize())],
  ["cross", whole("p q", (p, q) => cross(p.xyz, q.xyz), 3)],
  ["luma", whole("color", luma, 1, 3, 4)],
  ["vec2", construct(2)],
  ["vec3", construct(3)],
  ["vec4", construct(4)],
];
