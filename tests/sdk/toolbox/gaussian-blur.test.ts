import { gaussianBlur } from "texmill/sdk";
import { assertClose, makeMap, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";
import { mapFrom, row } from "./use.js";

const blur = (source, sigma, options = {}) =>
  mapFrom(source, (context, map) => gaussianBlur(context, map, sigma, options));

/** A direct convolution along one axis, in doubles. */
function convolve(map, sigma, axis, wrap) {
  const reach = Math.ceil(7 * sigma);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, index) => Math.exp(-0.5 * ((index - reach) / sigma) ** 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  const count = axis === "x" ? map.width : map.height;
  const confine = (index) => (wrap ? ((index % count) + count) % count : Math.max(0, Math.min(count - 1, index)));
  return makeMap(map.width, map.height, (x, y) =>
    weights.reduce((sum, weight, index) => {
      const at = axis === "x" ? y * map.width + confine(x + index - reach) : confine(y + index - reach) * map.width + x;
      return sum + (weight / total) * map.data[at];
    }, 0),
  );
}

test.each([0.2, 0.8, 3, 24, 300].flatMap((sigma) => ["none", "x", "xy"].map((tile) => [sigma, tile])))(
  "sigma %d with tile=%s is within a 16-bit step of a true Gaussian",
  async (sigma, tile) => {
    const blocks = randomMap(7, 5);
    const source = makeMap(67, 41, (x, y) => Math.round(pixelAt(blocks, Math.floor(x / 10), Math.floor(y / 9))[0]), {
      tile,
    });
    const expected = convolve(convolve(source, sigma, "x", tile.includes("x")), sigma, "y", tile === "xy");
    assertClose(await blur(source, sigma), expected, 1 / 65535);
  },
);

test("each axis may have its own sigma", async () => {
  const source = randomMap(19, 13);
  assertClose(await blur(source, [0, 2]), convolve(source, 2, "y", false), 1e-4);
  assertClose(await blur(source, [3, 1]), convolve(convolve(source, 3, "x", false), 1, "y", false), 1e-4);
});

test("alpha is kept unless it is asked for", async () => {
  const source = row(
    [
      [0, 1],
      [1, 0],
    ],
    { tile: "x" },
  );
  assertClose(await blur(source, 9), (x) => [0.5, 1 - x], 1e-4);
  assertClose(await blur(source, 9, { keepAlpha: false }), [0.5, 0.5], 1e-4);
});

test("weights give a weighted mean, and a pixel with none around it keeps its value", async () => {
  const source = row(
    [
      [1, 0, 0, 0.75],
      [0, 1, 0, 0.25],
      [0, 0, 1, 0],
    ],
    { tile: "x" },
  );
  const weights = Float32Array.of(0.75, 0.25, 0);
  assertClose(await blur(source, 9, { weights }), (x) => [0.75, 0.25, 0, weights[x]], 1e-4);
  assertClose(await blur(source, 9, { weights, keepAlpha: false }), [0.75, 0.25, 0, 1 / 3], 1e-4);
  assertClose(await blur(source, 9, { weights: new Float32Array(3) }), source, 0);
});

test("a speck on the edge goes on for ever when clamped, but not when averaged", async () => {
  const source = makeMap(200, 1, (x) => +(x === 0));
  const peak = 1 / (20 * Math.sqrt(2 * Math.PI));
  expect((await blur(source, 20)).data[0]).toBeCloseTo((1 + peak) / 2, 4);
  expect((await blur(source, 20, { edge: "average" })).data[0]).toBeCloseTo((1 + peak) / 2 / 10, 4);
});
