import { assertClose, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

/** Bricks 32 by 16, mortar included. */
const bricks = (props) =>
  runPlugin("bricks", { props: { size: 64, columns: 2, rows: 4, mortar: 2, radius: 0, ...props } });
const depthAt = (x, y) => {
  const [across, down] = [(x + 16 * Math.floor(y / 16)) % 32, y % 16];
  return Math.min(across, 31 - across, down, 15 - down) - 0.5;
};

test("the mask is a running bond with joints as wide as asked", async () => {
  assertClose(await bricks({ feature: "mask" }), (x, y) => Number(depthAt(x, y) > 0));
});

test("the bevel is a parabola up to the top", async () => {
  const map = await bricks({ bevel: 4, variation: 0 });
  expect(map).toMatchObject({ kind: "height", bits: 16, tile: "xy" });
  assertClose(map, (x, y) => 1 - (1 - Math.max(0, Math.min(1, depthAt(x, y) / 4))) ** 2);
});

test("round corners take away their area", async () => {
  const { data } = await bricks({ feature: "mask", radius: 6 });
  expect(data.reduce((sum, value) => sum + value) / 8).toBeCloseTo(30 * 14 - (4 - Math.PI) * 36, -0.3);
});

test("a brick that crosses the edge keeps its value, which also sets its height", async () => {
  const props = { jitter: 1, seed: 3, variation: 0.5, bevel: 0 };
  const [cells, mask] = [await bricks({ ...props, feature: "cell" }), await bricks({ ...props, feature: "mask" })];
  expect(new Set(cells.data).size).toBe(8);
  assertClose(await bricks(props), (x, y) => pixelAt(mask, x, y)[0] * (1 - 0.5 * pixelAt(cells, x, y)[0]));
});

test("mortar wider than a brick leaves none", async () => assertClose(await bricks({ mortar: 40, radius: 3 }), 0));
