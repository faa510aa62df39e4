import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const occlude = (height, props = {}) =>
  runPlugin("occlusion", { inputs: { height }, props: { relief: 1, radius: 16, falloff: 0, ...props } });
const surface = (pixel) => makeMap(65, 65, pixel, { kind: "height" });

/** Cosine-weighted rays from the origin of a surface made of planes through it, counted one by one. */
function traced(heightAt, [slopeX, slopeY]) {
  let [open, all] = [0, 0];
  for (let ray = 0; ray < 100000; ray++) {
    const z = 1 - (2 * (ray + 0.5)) / 100000;
    const [x, y] = [Math.cos, Math.sin].map((wave) => wave(ray * 2.399963229728653) * Math.sqrt(1 - z * z));
    const cosine = Math.max(0, z - slopeX * x - slopeY * y);
    all += cosine;
    if (z > heightAt(x, y)) open += cosine;
  }
  return open / all;
}

test.each([0.3, 1, 4])("a plane of slope %d is open, up to its edges", async (slope) => {
  assertClose(await occlude(surface((x, y) => 500 + slope * (0.8 * x - 0.6 * y))), 1, 0.01);
});

test.each([
  ["a groove", (x) => Math.abs(x), [0, 0]],
  ["a shallow groove", (_, y) => 0.4 * Math.abs(y), [0, 0]],
  ["a pit", (x, y) => Math.hypot(x, y), [0, 0]],
  ["a groove that runs downhill", (x, y) => Math.abs(x) + 0.7 * y, [0, 0.7]],
  ["a ridge", (x) => -Math.abs(x), [0, 0]],
])("%s gets the light that rays find", async (_, heightAt, slope) => {
  const result = await occlude(surface((x, y) => heightAt(x - 32, y - 32)));
  expect(Math.abs(pixelAt(result, 32, 32)[0] - traced(heightAt, slope))).toBeLessThan(0.02);
});

test("a wall shades only within the radius, less with falloff, and more with strength", async () => {
  const wall = surface((x) => (x < 10 ? 20 : 0));
  const at = async (x, props = {}) => pixelAt(await occlude(wall, props), x, 32)[0];
  const plain = await at(20);
  expect(plain).toBeLessThan(0.85);
  expect(await at(32)).toBeCloseTo(1, 4);
  expect(await at(20, { falloff: 1 })).toBeGreaterThan(plain + 0.03);
  expect(await at(20, { strength: 2 })).toBeCloseTo(plain ** 2, 5);
});

test("a negative relief turns ridges into grooves", async () => {
  const ridge = surface((x) => -Math.abs(x - 32));
  assertClose(await occlude(ridge, { relief: -1 }), await occlude(surface((x) => Math.abs(x - 32))), 1e-4);
});

test("clear pixels cast no shade", async () => {
  assertClose(await occlude(surface((x, y) => (x < 30 ? [99, 0] : [y / 10, 1]))), (x) => [1, x < 30 ? 0 : 1], 1e-3);
});
