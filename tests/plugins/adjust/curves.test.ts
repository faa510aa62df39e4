import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { generator } from "../../support/random.js";
import { apply, row } from "./apply.js";

test("matches SciPy's PchipInterpolator", async () => {
  const points = "0:0.1,0.2:0.15,0.5:0.9,0.6:0.8,1:0";
  const result = await apply("curves", row([0.05, 0.15, 0.3, 0.45, 0.55, 0.7, 0.95]), { points });
  assertClose(result, row([0.103772, 0.130065, 0.363602, 0.847438, 0.865625, 0.657188, 0.134727]));
});

test.each([1, 2, 3, 4])("rising points give a rising curve through them (seed %d)", async (seed) => {
  const next = generator(seed);
  const heights = Array.from({ length: 9 }, () => next() ** 4).sort((a, b) => a - b);
  const points = heights.map((y, index) => [index / 8, y]);
  const { data } = await apply(
    "curves",
    makeMap(257, 1, (x) => x / 256),
    { points },
  );
  for (let x = 1; x <= 256; x++) expect(data[x]).toBeGreaterThanOrEqual(data[x - 1] - 1e-7);
  expect(heights.map((_, index) => data[32 * index])).toEqual(heights.map(Math.fround));
});

test("two points make a line, which is level beyond them", async () => {
  assertClose(await apply("curves", row([-5, 150, 900]), { points: "100:0,300:1" }), row([0, 0.25, 1]));
});

test("two points at one position are refused", async () => {
  await expect(apply("curves", row([0]), { points: "0:0,0.5:0.2,0.5:0.8" })).rejects.toThrow("at 0.5");
});
