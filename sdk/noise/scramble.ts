import type { Int } from "../kernel/values.js";

/** The finalizer of Appleby's MurmurHash3: each bit that goes in changes half of those that come out. */
export function scramble(key: Int): Int {
  const fold = (value: Int, by: number) => value.xor(value.shiftRightUnsigned(by));
  return fold(fold(fold(key, 16).mul(0x85ebca6b), 13).mul(0xc2b2ae35), 16);
}

/** {@link scramble} for a number known before the kernel runs. */
export function scrambleNumber(key: number): number {
  const fold = (value: number, by: number) => value ^ (value >>> by);
  return fold(Math.imul(fold(Math.imul(fold(key, 16), 0x85ebca6b), 13), 0xc2b2ae35), 16);
}
