import { assertClose, makeMap, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { apply, bumps, lengthsOf, normalsOf, stored } from "./apply.js";

const paint = (source, strokes, props = {}) => apply("paint", source, { strokes, ...props });
const level = (side, value = 0, more = {}) => makeMap(side, side, () => value, { kind: "height", ...more });
const flat = (side, more = {}) => makeMap(side, side, () => stored(0, 0, 1), { kind: "normal", ...more });
const ease = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t));

test("a stroke's profile depends on the distance to its path alone, however many points it has", async () => {
  const distance = (x, y) => Math.hypot(Math.max(0, Math.abs(x + 0.5 - 32) - 16), y + 0.5 - 32);
  const expected = (x, y) => 0.25 + 0.5 * ease((8 - distance(x, y)) / 6);
  for (const points of ["0.25,0.5 0.75,0.5", "0.25,0.5 0.3,0.5 0.3,0.5 0.75,0.5 0.4,0.5"])
    assertClose(await paint(level(64, 0.25), `raise size=25% strength=0.5 hardness=0.25 ${points}`), expected, 1e-5);
  assertClose(await paint(level(64, 0.25), ["raise 0.2,0.1 0.7,0.9", "lower 0.7,0.9 0.2,0.1"]), 0.25, 1e-5);
});

test("a light pen leaves a narrower, weaker mark, which changes smoothly between points", async () => {
  const pressed = await paint(level(64), "raise size=50% 0.5,0.5,0.5");
  assertClose(pressed, (x, y) => ease(1 - Math.hypot(Math.hypot(x - 31.5, y - 31.5) / 16, 0.5)), 1e-5);
  const deepest = (x, y) =>
    Math.min(
      ...Array.from(
        { length: 501 },
        (_, at) => ((x + 0.5 - 8 - 0.096 * at) ** 2 + (y - 31.5) ** 2) / 64 + 1 - at / 500,
      ),
    );
  const tapered = await paint(level(64), "raise size=25% 0.125,0.5,0 0.875,0.5");
  assertClose(tapered, (x, y) => ease(1 - Math.sqrt(deepest(x, y))), 1e-3);
});

test("a hard brush one pixel wide fills one pixel", async () => {
  const dot = await paint(level(8), "mask size=12.5% hardness=1 value=0.75 0.3125,0.6875");
  assertClose(dot, (x, y) => (x === 2 && y === 5 ? 0.75 : 0), 1e-6);
});

test("the same strokes give the same picture at three times the size", async () => {
  const strokes =
    "raise size=30% 0.2,0.2,0.4 0.8,0.6; smooth size=40% 0.5,0.1 0.5,0.9; flatten size=25% 0.3,0.7 0.9,0.8";
  const shape = (side) =>
    makeMap(side, side, (x, y) => Math.sin((9 * (x + 0.5) + 5 * (y + 0.5)) / side) / 4, { kind: "height" });
  const [small, large] = [await paint(shape(64), strokes), await paint(shape(192), strokes)];
  assertClose(small, (x, y) => pixelAt(large, 3 * x + 1, 3 * y + 1), 0.005);
});

test("strokes wrap on the axes that tile, and only on those", async () => {
  const source = bumps(64, 32);
  const rolled = (map) =>
    makeMap(64, 32, (x, y) => pixelAt(map, (x + 32) % 64, (y + 16) % 32), { kind: "height", tile: "xy" });
  const strokes = (by) =>
    ["raise size=20%", "smooth size=30%", "flatten size=10%", "lower size=120%"].map(
      (brush) => `${brush} ${0.4 + by},${0.45 + by} ${0.6 + by},${0.6 + by}`,
    );
  assertClose(await paint(rolled(source), strokes(0.5)), rolled(await paint(source, strokes(0))), 1e-4);
  const corner = await paint(level(16, 0, { tile: "x" }), "mask size=25% hardness=1 0,0");
  expect([pixelAt(corner, 0, 0), pixelAt(corner, 15, 0), pixelAt(corner, 0, 15)].flat()).toEqual([1, 1, 0]);
});

test("smooth damps a wave as a Gaussian of an eighth of its size does", async () => {
  const wave = (x) => Math.cos((2 * Math.PI * x) / 16);
  const source = makeMap(64, 64, wave, { kind: "height", tile: "xy" });
  const smoothed = await paint(source, "smooth size=50% hardness=1 0,0.5 1,0.5");
  const kept = Math.exp(-((4 * 2 * Math.PI) ** 2) / 16 ** 2 / 2);
  assertClose(smoothed, (x, y) => wave(x) * (Math.abs(y - 31.5) < 16 ? kept : 1), 2e-3);
});

test("flatten takes the level at its start, and erase brings the source back", async () => {
  const ramp = makeMap(64, 64, (x) => (x + 0.5) / 64, { kind: "height" });
  const flatten = "flatten size=25% hardness=1 0.25,0.5 0.9,0.5";
  expect(pixelAt(await paint(ramp, flatten), 50, 32)[0]).toBeCloseTo(0.25, 5);
  assertClose(await paint(ramp, [flatten, "erase size=200% hardness=1 0.5,0.5"]), ramp, 0);
});

test.each(["opengl", "directx"])("a direction means the same on a map in %s axes", async (coords) => {
  const painted = await paint(flat(16, { coords }), "direction size=50% hardness=1 azimuth=90 tilt=45 0.5,0.5");
  expect(painted.coords).toBe(coords);
  assertClose(
    makeMap(1, 1, () => pixelAt(painted, 8, 8)),
    stored(0, coords === "opengl" ? 1 : -1, 1),
    1e-6,
  );
  assertClose(lengthsOf(painted), 1, 1e-5);
  assertClose(await paint(painted, "flatten size=200% hardness=1 0.5,0.5"), stored(0, 0, 1), 1e-6);
});

test("raising a normal map gives the normals of the raised height", async () => {
  const stroke = "raise size=30% strength=0.6 0.1,0.9 0.6,1.2";
  const expected = await normalsOf(await paint(level(48, 0, { tile: "xy" }), stroke), { operator: "central" });
  assertClose(await paint(flat(48, { tile: "xy" }), stroke, { relief: 8 }), expected, 1e-5);
});

test("a sheet is painted as one picture, and alpha is kept and stops the smoothing of clear pixels", async () => {
  const stroke = "raise size=20% 0.1,0.2 0.8,0.6";
  assertClose(
    await paint(level(32, 0, { cell: { width: 16, height: 8 } }), stroke),
    await paint(level(32), stroke),
    1e-5,
  );
  const sprite = makeMap(16, 16, (x) => (x < 8 ? [0.5, 1] : [1, 0]), { kind: "height" });
  const smoothed = await paint(sprite, "smooth size=100% hardness=1 0.5,0.5");
  expect([pixelAt(smoothed, 7, 8), pixelAt(smoothed, 8, 8)[1]]).toEqual([[expect.closeTo(0.5, 2), 1], 0]);
});

test.each([
  ["rase 0,0", 'Stroke 2 starts with "rase", which is no brush. The brushes are raise, lower'],
  ["raise size=12 0,0", '"size=12". It must be from 0.001% to 200% of the width'],
  ["smooth tilt=3 0,0", "the settings of smooth are size, strength, hardness"],
  ["raise 120,340", "divide pixels by its size"],
  ["raise 0.5, 0.5", "with no spaces"],
  ["raise 0,0,2", "A pressure is from 0 to 1"],
  ["raise size=5%", "Stroke 2 has no points"],
  ["direction 0,0", "Stroke 2 sets a direction, but the source is a height map"],
])("%s is refused with its reason", async (stroke, message) => {
  await expect(paint(level(4), ["raise 0,0", stroke])).rejects.toThrow(message);
});
