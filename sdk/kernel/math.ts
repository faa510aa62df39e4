// WebAssembly has no transcendental instructions, and JavaScript's differ between machines.
// These are series after a range reduction, good to a few float32 steps and the same everywhere.
import { type Float, float, type Operand, type Scalar, type Vector } from "./values.js";
import { vector } from "./vectors.js";

/** The polynomial with these coefficients, lowest power first. */
function polynomial(x: Float, coefficients: readonly number[]): Float {
  return coefficients.map(float).reduceRight((sum, coefficient) => sum.mul(x).add(coefficient));
}

/** Adding 1.5 * 2^23 leaves a whole number in the low bits, and costs less than a conversion. */
export const WHOLE_NUMBER_SHIFT = 12582912;

function powerOfTwo(exponent: Float): Float {
  return exponent
    .add(WHOLE_NUMBER_SHIFT + 127)
    .bits()
    .shiftLeft(23)
    .asFloat();
}

/** ln 2 in two parts; the first has few enough bits that its multiples are exact. */
const LN2_HIGH = 355 / 512;
const LN2_LOW = Math.LN2 - LN2_HIGH;

/** e to the power of `value`. Results below 1e-37 are 0. */
export function exp<N extends number>(value: Vector<N>): Vector<N> {
  return value.map((given) => {
    const x = given.clamp(-86, 89);
    const twos = x.mul(Math.LOG2E).round();
    const rest = x.sub(twos.mul(LN2_HIGH)).sub(twos.mul(LN2_LOW));
    const series = polynomial(rest, [1, 1, 1 / 2, 1 / 6, 1 / 24, 1 / 120, 1 / 720, 1 / 5040]);
    return given.lt(-86).select(0, series.mul(2).mul(powerOfTwo(twos.sub(1))));
  });
}

/** The natural logarithm: minus infinity at 0, and NaN below. */
export function log<N extends number>(value: Vector<N>): Vector<N> {
  const rootHalfBits = 0x3f3504f3;
  return value.map((x) => {
    const twos = x.bits().sub(rootHalfBits).shiftRight(23);
    const mantissa = x.bits().sub(twos.shiftLeft(23)).asFloat();
    // ln m = 2 atanh((m - 1) / (m + 1)), with m between the roots of a half and of two.
    const s = mantissa.sub(1).div(mantissa.add(1));
    const series = s.mul(polynomial(s.mul(s), [2, 2 / 3, 2 / 5, 2 / 7, 2 / 9]));
    const finite = series.add(twos.toFloat().mul(LN2_LOW)).add(twos.toFloat().mul(LN2_HIGH));
    const special = x.eq(0).select(-Infinity, x.lt(0).select(Number.NaN, x));
    return x.gt(0).and(x.lt(Infinity)).select(finite, special);
  });
}

function wholePower(x: Float, exponent: number): Float {
  if (exponent < 0) return float(1).div(wholePower(x, -exponent));
  if (exponent === 0) return float(1);
  const half = wholePower(x.mul(x), exponent >> 1);
  return exponent % 2 === 1 ? half.mul(x) : half;
}

/** `base` to the power of `exponent`. A negative base needs a whole exponent, and otherwise gives NaN. */
export function pow<N extends number>(base: Vector<N>, exponent: Operand<N>): Vector<N> {
  if (typeof exponent === "number") {
    if (Number.isInteger(exponent) && Math.abs(exponent) <= 1024) return base.map((x) => wholePower(x, exponent));
    if (!Number.isInteger(exponent)) return exp(log(base).mul(exponent));
  }
  const exponents = vector(exponent);
  return base.map((x, index) => {
    const y = exponents.get(exponents.size === 1 ? 0 : index);
    const magnitude = exp(log(x.abs()).mul(y));
    const parity = y.mod(2);
    const sign = parity.eq(0).select(1, parity.eq(1).select(-1, Number.NaN));
    return y.eq(0).select(1, x.lt(0).select(magnitude.mul(sign), magnitude));
  });
}

/** sin(x + shift * pi). */
function shiftedSine(x: Float, shift: number): Float {
  const halfTurns = x
    .mul(1 / Math.PI)
    .add(shift)
    .round();
  const multiple = halfTurns.sub(shift);
  const [high, middle] = [201 / 64, 507 / 524288];
  const rest = x
    .sub(multiple.mul(high))
    .sub(multiple.mul(middle))
    .sub(multiple.mul(Math.PI - high - middle))
    .clamp(-1.6, 1.6);
  const series = polynomial(rest.mul(rest), [1, -1 / 6, 1 / 120, -1 / 5040, 1 / 362880, -1 / 39916800]);
  const sign = halfTurns.add(WHOLE_NUMBER_SHIFT).bits().shiftLeft(31);
  return rest.mul(series).bits().xor(sign).asFloat();
}

/** The sine of radians. */
export function sin<N extends number>(radians: Vector<N>): Vector<N> {
  return radians.map((x) => shiftedSine(x, 0));
}

/** The cosine of radians. */
export function cos<N extends number>(radians: Vector<N>): Vector<N> {
  return radians.map((x) => shiftedSine(x, 0.5));
}

/** The angle of the point (`x`, `y`), in radians from -pi to pi. */
export function atan2(y: Scalar, x: Scalar): Float {
  const [across, up] = [float(x).abs(), float(y).abs()];
  const ratio = up.min(across).div(up.max(across).max(1e-37));
  // Above tan(pi / 8), turning by pi / 4 keeps the series short.
  const turned = ratio.gt(Math.SQRT2 - 1);
  const t = turned.select(ratio.sub(1).div(ratio.add(1)), ratio);
  const series = t.mul(polynomial(t.mul(t), [1, -1 / 3, 1 / 5, -1 / 7, 1 / 9, -1 / 11, 1 / 13, -1 / 15]));
  const octant = series.add(turned.select(Math.PI / 4, 0));
  const quadrant = up.gt(across).select(float(Math.PI / 2).sub(octant), octant);
  const half = float(x).lt(0).select(float(Math.PI).sub(quadrant), quadrant);
  return float(y).lt(0).select(half.neg(), half);
}

/** The arc tangent, in radians. */
export function atan<N extends number>(value: Vector<N>): Vector<N> {
  return value.map((x) => atan2(x, 1));
}
