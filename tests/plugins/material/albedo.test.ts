import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const photo = (pixel, tile = "none") => makeMap(48, 48, pixel, { kind: "color", space: "linear", tile });
const delight = (color, props = {}, more = {}) => runPlugin("albedo", { inputs: { color, ...more }, props });
const paint = (light) => [0.3 * light, 0.25 * light, 0.2 * light];

test("an evenly lit colour is left as it is", async () => {
  assertClose(await delight(photo(() => paint(1))), paint(1));
});

test("a fall of light is removed up to the edges, and the pattern stays", async () => {
  const pattern = (x, y) => ((x + y) % 2 ? 1.1 : 0.9);
  const lit = photo((x, y) => paint(pattern(x, y) * 2 ** ((x - 23.5) / 48)));
  assertClose(await delight(lit, { lighting: 1, shadows: 0, highlights: 0 }), (x, y) => paint(pattern(x, y)), 0.005);
});

test("known occlusion is divided out", async () => {
  const shade = (x) => (x % 8 < 2 ? 0.5 : 1);
  assertClose(
    await delight(
      photo((x) => paint(shade(x))),
      {},
      { occlusion: makeMap(48, 48, shade) },
    ),
    paint(1),
    1e-4,
  );
});

test("shadows lift and highlights dim in their own hue, but a glow stays", async () => {
  const spots = { 8: paint(0.2), 24: [0.9, 0.9, 0.9], 40: [1, 0.6, 0] };
  const result = await delight(
    photo((x, y) => (y === 24 && spots[x]) || paint(1), "xy"),
    { shadows: 1, highlights: 1 },
  );
  const [shadow, highlight, glow] = [8, 24, 40].map((x) => pixelAt(result, x, 24));
  expect(shadow[0]).toBeGreaterThan(2 * spots[8][0]);
  expect(shadow[0] / shadow[2]).toBeCloseTo(1.5, 4);
  expect(highlight[0]).toBeLessThan(0.5);
  expect(glow[1]).toBeCloseTo(0.6, 4);
});

test("clear pixels keep their colour, and do not darken or brighten the rest", async () => {
  const cut = photo((x) => (x < 20 ? [...paint(1), 1] : [1, 1, 1, 0]));
  assertClose(await delight(cut), cut, 1e-4);
});
