import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const solid = makeMap(4, 4, () => 1);
const numbered = makeMap(4, 4, (x, y) => (1 + x + 4 * y) / 16);
const scatter = (patterns, props, result, mask) =>
  runPlugin("scatter", { inputs: { patterns, ...(mask && { mask }) }, props, result });
const sum = ({ data }) => data.reduce((a, b) => a + b);
const labels = ({ data }) => [...new Set(data)].filter((value) => value > 0);

test("a grid repeats its pattern exactly, and offset rows wrap", async () => {
  const map = await scatter([numbered], { size: "12x8", layout: "grid", count: 6, offset: 0.5 });
  assertClose(map, (x, y) => pixelAt(numbered, (x + (y < 4 ? 0 : 2)) % 4, y % 4));
});

test("copies turn anticlockwise, after they are stretched", async () => {
  const one = { layout: "grid", count: 1, angle: 90 };
  assertClose(await scatter([numbered], { ...one, size: 4 }), (x, y) => pixelAt(numbered, 3 - y, x), 1e-5);
  assertClose(
    await scatter([solid], { ...one, size: 8, stretch: "1,0.25" }),
    (x) => (x === 3 || x === 4 ? 1 : 0),
    1e-5,
  );
});

test.each(["random", "even", "grid"])("a tiling %s layout loses no part of any copy", async (layout) => {
  const props = { size: 64, layout, count: 16, jitter: 1, scale: 1.5, angleJitter: 180, mode: "add" };
  expect(sum(await scatter([solid], props)) / (16 * 24 * 24)).toBeCloseTo(1, 2);
  expect(sum(await scatter([solid], { ...props, tile: "none" })) / (16 * 24 * 24)).toBeLessThan(0.97);
});

test("an even layout keeps copies apart, and each has a value of its own", async () => {
  const props = { size: 256, layout: "even", count: 200, scale: 0.4, mode: "add" };
  expect((await scatter([solid], props)).data.reduce((a, b) => Math.max(a, b))).toBe(1);
  const values = labels(await scatter([solid], props, "random"));
  expect(values).toHaveLength(200);
  expect(values.reduce((a, b) => a + b) / 200).toBeCloseTo(0.5, 1);
});

test("the upper row covers the lower, across the seam too", async () => {
  const ramp = makeMap(1, 8, (_, y) => 1 - y / 8);
  const props = { size: "1x12", layout: "grid", columns: 1, rows: 3, stretch: "1,2", mode: "over" };
  assertClose(await scatter([ramp], props), (_, y) => 0.5 - ((y + 2) % 4) / 8);
});

test("shrunken stripes become grey, and do not alias", async () => {
  const stripes = makeMap(250, 250, (x) => x % 2);
  assertClose(await scatter([stripes], { size: 66, layout: "grid", count: 4 }), 0.5, 0.1);
});

test("every pattern is used, and a mask of any size leaves copies out", async () => {
  const [patterns, mask] = [[solid, makeMap(3, 9, () => 0.5)], makeMap(2, 1, (x) => x)];
  const map = await scatter(patterns, { size: 16, layout: "grid", count: 64 }, "height", mask);
  expect(labels(map).sort()).toEqual([0.5, 1]);
  expect(map.data.every((value, at) => value > 0 === at % 16 >= 8)).toBe(true);
  assertClose(
    await scatter(
      patterns,
      { size: 16 },
      "height",
      makeMap(1, 1, () => 0),
    ),
    0,
  );
});

test("the seed changes the map, and level jitter moves nothing", async () => {
  const props = { size: 32, layout: "even", count: 9, scale: 0.3 };
  const first = await scatter([solid], props, "random");
  assertClose(await scatter([solid], { ...props, levelJitter: 0.5 }, "random"), first, 0);
  expect((await scatter([solid], { ...props, seed: 1 }, "random")).data).not.toEqual(first.data);
});

test("copies that would wrap without end are refused", async () => {
  await expect(scatter([solid], { scale: 100, stretch: "100,1" })).rejects.toThrow("spacings long");
});
