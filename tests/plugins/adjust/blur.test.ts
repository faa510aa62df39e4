import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";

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
  async (radius, tile) => {
    const blocks = randomMap(7, 5);
    const source = makeMap(67, 41, (x, y) => Math.round(pixelAt(blocks, Math.floor(x / 10), Math.floor(y / 9))[0]), {
      tile,
    });
    const expected = convolve(convolve(source, radius, "x", tile.includes("x")), radius, "y", tile === "xy");
    assertClose(await runPlugin("blur", { inputs: { source }, props: { radius } }), expected, 1 / 65535);
  },
);

test("a flat map stays exactly flat", async () => {
  assertClose(
    await runPlugin("blur", { inputs: { source: makeMap(9, 9, () => 1234.5) }, props: { radius: 40 } }),
    1234.5,
    0,
  );
});

test("colour blurs in linear light, and none comes from under clear pixels", async () => {
  const stripes = makeMap(8, 1, (x) => [x % 2, x % 2, x % 2], { kind: "color", space: "srgb", tile: "x" });
  assertClose(
    await runPlugin("blur", { inputs: { source: stripes }, props: { radius: 5 } }),
    [0.73536, 0.73536, 0.73536],
    1e-4,
  );
  const sprite = makeMap(8, 1, (x) => (x < 4 ? [1, 0, 0, 1] : [0, 1, 0, 0]), { kind: "color" });
  assertClose(await runPlugin("blur", { inputs: { source: sprite } }), sprite);
  const soft = pixelAt(await runPlugin("blur", { inputs: { source: sprite }, props: { keepAlpha: false } }), 4, 0);
  expect(soft.map((value) => +value.toFixed(2))).toEqual([1, 0, 0, 0.4]);
});

test("normals keep length 1", async () => {
  const source = makeMap(8, 1, (x) => [x % 2 ? 0.8 : 0.2, 0.5, 0.9], { kind: "normal", tile: "x" });
  assertClose(await runPlugin("blur", { inputs: { source }, props: { radius: 5 } }), [0.5, 0.5, 1]);
});
