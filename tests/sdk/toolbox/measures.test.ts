import { alphaWeights, statistics, valueRange } from "texmill/sdk";
import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { mapFrom, row, valueFrom } from "./use.js";

const measure = (tool, source, options = {}) => valueFrom(source, (context, map) => tool(context, map, options));

test("statistics gives the weighted mean and deviation of one channel", async () => {
  expect(await measure(statistics, row([2, 4, 4, 4, 5, 5, 7, 9]))).toMatchObject({ mean: 5, deviation: 2 });
  const colors = row([
    [0, 1, 0],
    [0, 6, 0],
    [0, 99, 0],
  ]);
  const weights = Float32Array.of(4, 1, 0);
  expect(await measure(statistics, colors, { channel: 1, weights })).toMatchObject({ mean: 2, deviation: 2 });
  expect(await measure(statistics, colors, { weights: new Float32Array(3) })).toMatchObject({ mean: 0, deviation: 0 });
});

test.each([
  ["none", (x, y) => 2 * (x - 2) - 3 * (y - 1.5)],
  ["x", (_, y) => -3 * (y - 1.5)],
])("the tilt of a plane with tile=%s", async (tile, expected) => {
  const plane = makeMap(5, 4, (x, y) => 7 + 2 * x - 3 * y, { tile });
  const tilt = await mapFrom(plane, async (context, map) => context.compute({}, (await statistics(context, map)).tilt));
  assertClose(tilt, expected, 1e-5);
});

test("valueRange spans the finite values of all channels but alpha", async () => {
  const source = row([
    [2, 3, Infinity, 9],
    [-1, 4, 2, -9],
  ]);
  expect(await measure(valueRange, source)).toEqual([-1, 4]);
  expect(await measure(valueRange, source, { weights: Float32Array.of(0.1, 0) })).toEqual([2, 3]);
  expect(await measure(valueRange, source, { weights: Float32Array.of(0, 0) })).toEqual([-1, 4]);
  expect(await measure(valueRange, row([Infinity]))).toEqual([0, 0]);
});

test("alphaWeights is alpha within 0..1, or nothing for an opaque map", async () => {
  const weightsOf = (pixels) =>
    valueFrom(row(pixels), async (context, map) => (await alphaWeights(context, map))?.slice());
  expect(
    await weightsOf([
      [0, 1],
      [0, 0.5],
      [0, 2],
    ]),
  ).toEqual(Float32Array.of(1, 0.5, 1));
  expect(
    await weightsOf([
      [0, 1],
      [0, 1],
    ]),
  ).toBeUndefined();
  expect(await weightsOf([0, 0])).toBeUndefined();
});
