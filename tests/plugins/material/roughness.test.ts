import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const stripes = (even, odd, kind) => makeMap(16, 4, (x) => (x % 2 ? odd : even), { kind, space: "srgb", tile: "xy" });
const [color, height] = [stripes(0.1, 0.9, "color"), stripes(0.1, 0.9, "height")];
const estimate = (inputs, props = {}) =>
  runPlugin("roughness", { inputs, props: { radius: 4, level: 0.5, variation: 0.05, ...props } });

test.each([
  ["colour", { color }],
  ["height", { height }],
  ["both", { color, height }],
  ["pale hollows", { color: stripes(0.9, 0.1, "color"), height }],
])("from %s, hollows are rougher by the variation", async (_, inputs) => {
  assertClose(await estimate(inputs), (x) => (x % 2 ? 0.45 : 0.55), 1e-3);
  assertClose(await estimate(inputs, { invert: true }), (x) => (x % 2 ? 0.55 : 0.45), 1e-3);
});

test("a plain colour gives the level, as data", async () => {
  const result = await estimate({ color: stripes(0.3, 0.3, "color") }, { level: 0.8 });
  assertClose(result, 0.8);
  expect(result.kind).toBe("data");
});

test("a large variation nears 0 and 1 without being cut off", async () => {
  const { data } = await estimate({ height }, { level: 0.9, variation: 1 });
  expect(data[0]).toBeGreaterThan(0.99);
  expect(data.every((value) => value > 0 && value < 1)).toBe(true);
});

test("it asks for an input", async () => {
  await expect(estimate({})).rejects.toThrow("Connect color, height or both");
});
