import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { generator } from "../../support/random.js";
import { apply, bumps, lengthsOf, normalsOf, row } from "./apply.js";

const error = (map, truth) =>
  Math.sqrt(map.data.reduce((sum, value, index) => sum + (value - truth.data[index]) ** 2, 0) / map.data.length);

test("noise falls and an edge stays", async () => {
  const next = generator();
  const disc = (x, y) => (Math.hypot(x - 32, y - 32) < 20 ? 0.8 : 0.2);
  const [clean, noisy] = [makeMap(64, 64, disc), makeMap(64, 64, (x, y) => disc(x, y) + 0.06 * (next() - 0.5))];
  const result = await apply("denoise", noisy);
  expect(error(result, clean)).toBeLessThan(error(noisy, clean) / 4);
  assertClose(result, clean, 0.025);
});

test("with no edge to stop it, the radius is the standard deviation", async () => {
  const spike = makeMap(201, 1, (x) => (x === 100 ? 1 : 0), { tile: "x" });
  const { data } = await apply("denoise", spike, { radius: 5, threshold: 1e9 });
  expect(data.reduce((sum, value, x) => sum + value * (x - 100) ** 2, 0)).toBeCloseTo(25, 2);
});

test("a radius far beyond a tiling map gives its mean", async () => {
  assertClose(await apply("denoise", row([0, 0, 0, 1], { tile: "x" }), { radius: 5000, threshold: 1e9 }), 0.25, 1e-4);
});

test("nothing crosses an outline, and normals keep length 1", async () => {
  const sprite = makeMap(8, 3, (x) => (x < 4 ? [0.5, 1] : [0.49 + x / 1000, 0]), { kind: "height" });
  assertClose(await apply("denoise", sprite), sprite, 0);
  assertClose(lengthsOf(await apply("denoise", await normalsOf(bumps(16, 16)))), 1);
});
