import { assertClose, makeMap, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { generator } from "../../support/random.js";
import { runNoted } from "./noted.js";

const estimate = (photo, props = {}) => runNoted("height-from-photo", { photo }, props);
const photo = (size, pixel, tile = "xy") => makeMap(size, size, pixel, { kind: "color", space: "srgb", tile });

function wall(brick, mortar, joint, scale = 1) {
  const next = generator();
  return photo(192 * scale, (column, row) => {
    const [x, y] = [Math.floor(column / scale), Math.floor(row / scale)];
    const grain = 0.9 + 0.2 * next();
    return (y % 32 < joint || (x + 32 * (y >> 5)) % 64 < joint ? mortar : brick).map((part) => part * grain);
  });
}

function correlation(map, truth) {
  const pairs = Array.from(map.data, (value, index) => [
    value,
    truth(index % map.width, Math.floor(index / map.width)),
  ]);
  const mean = (term) => pairs.reduce((sum, pair) => sum + term(pair), 0) / pairs.length;
  const [a, b] = [mean(([p]) => p), mean(([, q]) => q)];
  return mean(([p, q]) => (p - a) * (q - b)) / Math.sqrt(mean(([p]) => (p - a) ** 2) * mean(([, q]) => (q - b) ** 2));
}

const WALLS = [
  ["dark joints", [0.6, 0.3, 0.2], [0.2, 0.2, 0.2], false],
  ["pale mortar", [0.6, 0.3, 0.2], [0.75, 0.73, 0.7], true],
  ["white grout on grey", [0.4, 0.4, 0.4], [0.85, 0.85, 0.85], true],
  ["glowing cracks", [0.12, 0.1, 0.1], [0.9, 0.5, 0.05], true],
];

test.each(WALLS.flatMap((entry) => [2, 8].map((joint) => [joint, ...entry])))(
  "joints %dpx wide are low, with %s",
  async (joint, _, brick, mortar, invert) => {
    const { result, notes } = await estimate(wall(brick, mortar, joint));
    expect(notes).toContain(`invert=${invert}`);
    expect(notes).not.toContain("azimuth");
    expect(correlation(result, (x, y) => +(y % 32 >= joint && (x + 32 * (y >> 5)) % 64 >= joint))).toBeGreaterThan(0.8);
  },
);

test("a large photo is judged from its reduced copy", async () => {
  expect((await estimate(wall(WALLS[1][1], WALLS[1][2], 3, 5))).notes).toContain("invert=true");
});

test("invert overrides the evidence, and mirrors a grey photo's height", async () => {
  const grey = wall(WALLS[2][1], WALLS[2][2], 4);
  const [high, low] = [await estimate(grey, { invert: false }), await estimate(grey, { invert: true })];
  assertClose(high.result, (x, y) => 1 - pixelAt(low.result, x, y)[0]);
  expect(pixelAt(high.result, 20, 1)[0]).toBeGreaterThan(0.5);
  expect(high.notes).toBe("");
});

test("a fall of light across a plain wall leaves it flat, up to its edges", async () => {
  const lit = photo(64, (x, y) => Array(3).fill(0.5 * Math.exp(x / 128 + y / 256) - 0.2), "none");
  assertClose((await estimate(lit)).result, 0.5, 1e-3);
});

test.each([30, 135, 270])("domes lit from %d degrees are found from their shading alone", async (azimuth) => {
  const next = generator(3);
  const centres = Array.from({ length: 120 }, () => [160 * next(), 160 * next()]);
  const gap = (a, b) => Math.min(Math.abs(a - b), 160 - Math.abs(a - b));
  const dome = (x, y) => -Math.min(...centres.map(([cx, cy]) => gap(x, cx) ** 2 + gap(y, cy) ** 2));
  const [dx, dy] = [Math.cos((azimuth * Math.PI) / 180), -Math.sin((azimuth * Math.PI) / 180)];
  const shade = (x, y) => 0.5 + 0.01 * (dome(x - dx / 2, y - dy / 2) - dome(x + dx / 2, y + dy / 2));
  const { result, notes } = await estimate(photo(160, shade), { radius: 40 });
  expect(Math.abs(Number(/azimuth=(\d+)/.exec(notes)[1]) - azimuth)).toBeLessThan(15);
  expect(correlation(result, dome)).toBeGreaterThan(0.4);
});

test("the colour of clear pixels has no effect on the others", async () => {
  const bricks = wall(WALLS[0][1], WALLS[0][2], 4);
  const cut = (under) => photo(64, (x, y) => (x < 40 ? [...pixelAt(bricks, x, y), 1] : [under, 0, under, 0]));
  assertClose((await estimate(cut(0))).result, (await estimate(cut(1))).result, 1e-4);
});
