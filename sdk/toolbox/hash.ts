import { type Float, Int, int } from "../kernel/values.js";
import { scramble, scrambleNumber } from "../noise/scramble.js";

type Key = number | Float | Int;

/** 2^32 over the golden ratio. Adding it keeps keys of 0, which scrambling leaves at 0, from all hashing alike. */
const STEP = 0x9e3779b9;

/** A float holds 24 bits, so this many are the same in a kernel and outside. */
const FRACTION_BITS = 24;

function absorb(state: number | Int, key: Key): number | Int {
  const whole = typeof key === "number" ? Math.floor(key) | 0 : key instanceof Int ? key : key.floor().toInt();
  if (typeof state === "number" && typeof whole === "number") return scrambleNumber((state ^ whole) + STEP) >>> 0;
  return scramble(int(state).xor(whole).add(STEP));
}

/**
 * 32 random bits that depend only on the keys and their order, such as a seed, a column and a row. Keys are whole
 * numbers of 32 bits; fractions are rounded down. Plain numbers give an unsigned number, and a kernel's values an
 * `Int` with the same bits.
 */
export function hash(...keys: readonly number[]): number;
export function hash(...keys: readonly Key[]): Int;
export function hash(...keys: readonly Key[]): number | Int {
  return keys.reduce<number | Int>(absorb, 0);
}

/**
 * {@link hash} as an even draw from 0 up to but not including 1. It has no state, so the order of calls and the thread
 * count change nothing. For a further draw, add a key: `random(seed, index, 0)`, `random(seed, index, 1)`.
 */
export function random(...keys: readonly number[]): number;
export function random(...keys: readonly Key[]): Float;
export function random(...keys: readonly Key[]): number | Float {
  const bits = keys.reduce<number | Int>(absorb, 0);
  const [spare, unit] = [32 - FRACTION_BITS, 2 ** -FRACTION_BITS];
  return typeof bits === "number" ? (bits >>> spare) * unit : bits.shiftRightUnsigned(spare).toFloat().mul(unit);
}
