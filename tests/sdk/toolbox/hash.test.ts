import { hash, random } from "texmill/sdk";
import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { kernelOf } from "./use.js";

test("the bits are MurmurHash3's finalizer of each key in turn", () => {
  // Less the step that is added, these keys finalize 0 and 1.
  expect([hash(-0x9e3779b9), hash(1 - 0x9e3779b9)]).toEqual([0, 0x514e28b7]);
  expect(hash(7, 8)).toBe(hash(hash(7) ^ 8));
  expect(random(1 - 0x9e3779b9)).toBe(0x514e28 / 2 ** 24);
});

test("the order and the count of keys matter, and fractions do not", () => {
  expect(new Set([hash(0), hash(0, 0), hash(0, 0, 0), hash(1, 2), hash(2, 1)]).size).toBe(5);
  expect(hash(2.9, -0.5)).toBe(hash(2, -1));
});

test("a kernel draws the same numbers as plain code", async () => {
  const drawn = await kernelOf(
    makeMap(37, 5, () => 0),
    (_, { x, y }) => random(-7, x.sub(9.5), hash(y, 3), 2),
  );
  assertClose(drawn, (x, y) => random(-7, x - 9.5, hash(y, 3), 2), 0);
});

test("draws are even, and unrelated to those of the next key or seed", () => {
  const [count, bins] = [64000, 8];
  for (const next of [(index) => random(0, index + 1), (index) => random(1, index)]) {
    const pairs = new Array(bins * bins).fill(0);
    for (let index = 0; index < count; index++)
      pairs[Math.floor(random(0, index) * bins) * bins + Math.floor(next(index) * bins)]++;
    const expected = count / pairs.length;
    // Chi-squared with 63 degrees of freedom passes 104 once in a thousand.
    expect(pairs.reduce((sum, found) => sum + (found - expected) ** 2 / expected, 0)).toBeLessThan(104);
  }
});
