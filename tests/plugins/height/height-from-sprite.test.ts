import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const plain = { bevel: 4, profile: "linear", detail: 0, smooth: 0 };
const raise = (sprite, props = {}) => runPlugin("height-from-sprite", { inputs: { sprite }, props });
const sprite = (size, pixel, more = {}) => makeMap(size, size, pixel, { kind: "color", space: "srgb", ...more });

test.each([
  ["euclidean", Math.hypot],
  ["manhattan", (dx, dy) => Math.abs(dx) + Math.abs(dy)],
])("the %s distance is to the nearest clear pixel or the edge", async (metric, distance) => {
  const alpha = (x, y) => (x === 8 && y === 9 ? 0.25 : 0.5);
  const result = await raise(
    sprite(20, (x, y) => [1, 1, 1, alpha(x, y)]),
    { ...plain, metric },
  );
  assertClose(result, (x, y) => [Math.min(4, distance(x - 8, y - 9), x + 1, y + 1, 20 - x, 20 - y) / 4, alpha(x, y)]);
  expect(result).toMatchObject({ kind: "height", bits: 16 });
});

test.each([
  ["linear", 0.25],
  ["round", 0.4375],
  ["smooth", 0.15625],
])("the %s profile starts at %d, and only at an edge that does not tile", async (profile, first) => {
  const result = await raise(
    sprite(12, () => [1, 1, 1], { tile: "x" }),
    { ...plain, profile },
  );
  expect([pixelAt(result, 0, 0)[0], pixelAt(result, 0, 6)[0]]).toEqual([first, 1]);
});

test("detail sinks dark pixels", async () => {
  const stripes = sprite(4, (x) => [x % 2, x % 2, x % 2], { tile: "xy" });
  assertClose(await raise(stripes, { ...plain, detail: 0.25 }), (x) => (x % 2 ? 1 : 0.75));
});

test("the colour of clear pixels has no effect, and they stay at 0", async () => {
  const disc = (under) =>
    sprite(24, (x, y) => (Math.hypot(x - 12, y - 12) < 9 ? [0.5, 0.5, 0.5, 1] : [under, under, under, 0]));
  const result = await raise(disc(0), { detail: 1, smooth: 3 });
  assertClose(result, await raise(disc(1), { detail: 1, smooth: 3 }), 0);
  expect(pixelAt(result, 3, 12)).toEqual([0, 0]);
});

test("the default bevel has the same slope in a small frame as in a large one", async () => {
  for (const [size, top] of [
    [24, 0.5],
    [64, 1],
  ]) {
    const result = await raise(
      sprite(size, () => [1, 1, 1]),
      { profile: "linear", smooth: 0 },
    );
    expect([pixelAt(result, 0, size / 2)[0], pixelAt(result, size / 2, size / 2)[0]]).toEqual([1 / 8, top]);
  }
});
