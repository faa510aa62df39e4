import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const sum = ({ data }) => data.reduce((a, b) => a + b);
const thermal = (height, props, result) => runPlugin("thermal-erosion", { inputs: { height }, props, result });
const hydraulic = (height, props, result) => runPlugin("hydraulic-erosion", { inputs: { height }, props, result });

test.each(["none", "x", "xy"])(
  "thermal erosion keeps the mass, and ends at its angle, with tiling %s",
  async (tile) => {
    const tower = makeMap(40, 31, (x, y) => (x < 9 && y < 9 ? 1 : 0), { tile });
    const map = await thermal(tower, { relief: 10, angle: 45, radius: 4, iterations: 100 });
    expect(sum(map)).toBeCloseTo(81, 3);
    const steps = Array.from({ length: 39 }, (_, x) => Math.abs(pixelAt(map, x + 1, 4)[0] - pixelAt(map, x, 4)[0]));
    expect(Math.max(...steps)).toBeCloseTo(0.1, 2);
    expect(pixelAt(map, 39, 4)[0] > 0).toBe(tile !== "none");
  },
);

test("thermal erosion leaves gentle slopes alone, and marks the foot of a cliff", async () => {
  const gentle = makeMap(16, 16, (x, y) => (x + y) / 40);
  assertClose(await thermal(gentle, { relief: 10, radius: 5 }), gentle, 0);
  const mask = await thermal(
    makeMap(40, 1, (x) => (x < 20 ? 1 : 0)),
    { relief: 4 },
    "sediment",
  );
  expect([19, 20, 39].map((x) => pixelAt(mask, x, 0)[0] > 0.5)).toEqual([false, true, false]);
});

/** A valley along x = 24, and a ridge along x = 72, so that the seam lies on a slope. */
const valley = (scale = 1) =>
  makeMap(96, 96, (x) => scale * (0.5 - 0.4 * Math.sin((x + 0.5) * (Math.PI / 48))), { tile: "xy" });
const column = (map, x) => Array.from({ length: 96 }, (_, y) => pixelAt(map, x, y)[0]).reduce((a, b) => a + b) / 96;

test("rain cuts the slopes, silts the valley, and crosses the seam", async () => {
  const [before, props] = [valley(), { radius: 32 }];
  const after = await hydraulic(before, props);
  const change = (x) => column(after, x) - column(before, x);
  expect(change(24)).toBeGreaterThan(0.005);
  expect(change(0)).toBeLessThan(-0.005);
  // The slope at the seam mirrors that in the middle.
  expect(change(0) / change(47)).toBeCloseTo(1, 0);
  for (const result of ["flow", "sediment"]) {
    const mask = await hydraulic(before, props, result);
    expect(column(mask, 22)).toBeGreaterThan(column(mask, 72) + 0.1);
  }
});

test("rain works alike in any unit, follows its seed, and leaves level ground alone", async () => {
  const [small, large] = [await hydraulic(valley()), await hydraulic(valley(1024))];
  assertClose(small, (x, y) => pixelAt(large, x, y)[0] / 1024, 1e-3);
  expect((await hydraulic(valley(), { seed: 1 })).data).not.toEqual(small.data);
  assertClose(await hydraulic(makeMap(9, 9, () => 0.3)), 0.3);
  assertClose(await hydraulic(valley(), { strength: 0 }), valley());
});
