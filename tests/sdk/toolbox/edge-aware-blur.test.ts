import { edgeAwareBlur } from "texmill/sdk";
import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { mapFrom, row } from "./use.js";

const smooth = (source, ...args) => mapFrom(source, (context, map) => edgeAwareBlur(context, map, ...args));

test("with no edge, a point spreads by sigma", async () => {
  const { data } = await smooth(
    makeMap(201, 1, (x) => +(x === 100), { tile: "x" }),
    5,
    1e9,
  );
  expect(data.reduce((sum, value) => sum + value)).toBeCloseTo(1, 4);
  expect(data.reduce((sum, value, x) => sum + value * (x - 100) ** 2, 0)).toBeCloseTo(25, 2);
});

test("grain goes, and a step stays", async () => {
  const step = (x) => (x < 16 ? 0.1 : 0.9);
  const source = makeMap(32, 32, (x, y) => step(x) + ((x + y) % 2 ? 0.004 : -0.004));
  assertClose(await smooth(source, 4, 0.1), step, 0.001);
});

test("nothing crosses a pixel of weight 0", async () => {
  const weights = Float32Array.of(1, 1, 0, 1, 1);
  assertClose(await smooth(row([0, 1, 9, 2, 4]), 1000, 1e9, { weights }), row([0.5, 0.5, 9, 3, 3]), 1e-4);
});
