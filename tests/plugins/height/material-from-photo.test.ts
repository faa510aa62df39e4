import { makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { generator } from "../../support/random.js";
import { failureOf } from "../../support/workspace.js";
import answer from "./photo-answer.json";

const TAU = 2 * Math.PI;
const LINEAR = { kind: "color", space: "linear", tile: "xy" };
const estimate = (photo, props = {}, result = "normal") =>
  runPlugin("material-from-photo", { inputs: { photo }, props, result });
const plane = ({ data, channels }, channel = 0) => data.filter((_, at) => at % channels === channel);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);

function correlation(a, b) {
  return (mean(a.map((value, at) => value * b[at])) - mean(a) * mean(b)) / deviation(a) / deviation(b);
}

/** Rounded lumps, as a sum of waves that tile, under a light that gives `sun` of its share from `azimuth`. */
function lumps({ side = 128, azimuth = 90, sun = 0.7 } = {}) {
  const next = generator(3);
  const waves = Array.from({ length: 40 }, () => [
    Math.round(20 * next() - 10),
    Math.round(20 * next() - 10),
    TAU * next(),
  ]);
  const sum = (x, y, of) =>
    waves.reduce((total, [u, v, phase]) => total + of(u, v, (TAU * (u * (x + 0.5) + v * (y + 0.5))) / side + phase), 0);
  const heights = makeMap(side, side, (x, y) => sum(x, y, (_u, _v, angle) => Math.sin(angle)));
  const [right, up] = [(u) => -u, (_, v) => v].map(
    (along) => makeMap(side, side, (x, y) => 0.012 * sum(x, y, (u, v, angle) => along(u, v) * Math.cos(angle))).data,
  );
  const photo = makeMap(
    side,
    side,
    (x, y) => {
      const at = y * side + x;
      const lit = Math.max(
        0,
        1 + right[at] * Math.cos((azimuth * TAU) / 360) + up[at] * Math.sin((azimuth * TAU) / 360),
      );
      return [0.3, 0.26, 0.2].map((pigment) => pigment * (sun * lit + (1 - sun) * (1 + 0.05 * heights.data[at])));
    },
    LINEAR,
  );
  return { photo, right, up, heights: heights.data };
}

test.each([
  ["told", { light: 60, invert: "true" }],
  ["auto", {}],
])("it computes what PyTorch does, with the reading %s", async (name, props) => {
  const photo = makeMap(
    64,
    48,
    (x, y) => {
      const wave = (across, down) => Math.sin(TAU * ((across * x) / 64 + (down * y) / 48));
      return [0, 1, 2].map(
        (tint) => 0.3 + 0.1 * wave(2, 1 + tint) + 0.08 * wave(9, -4) * wave(1, 0) + 0.03 * wave(19, 13 + tint),
      );
    },
    LINEAR,
  );
  const [normal, roughness] = [await estimate(photo, props), await estimate(photo, props, "roughness")];
  for (const [x, y, ...wanted] of answer[name]) {
    const at = y * 64 + x;
    const got = [2 * normal.data[3 * at] - 1, 2 * normal.data[3 * at + 1] - 1, roughness.data[at]];
    // The blurs here are recursive, and so differ a little from true Gaussians.
    for (const [index, value] of got.entries()) expect(Math.abs(value - wanted[index])).toBeLessThan(0.012);
  }
});

test.each([
  [90, "auto"],
  [0, 0],
  [250, 250],
])("shading from %i° is read as slope with light=%s, and weakened in the colour", async (azimuth, light) => {
  const { photo, right, up, heights } = lumps({ azimuth });
  const [normal, height, color] = await Promise.all(
    ["normal", "height", "color"].map((result) => estimate(photo, { light }, result)),
  );
  expect(correlation(plane(normal, azimuth === 0 ? 0 : 1), azimuth === 0 ? right : up)).toBeGreaterThan(0.5);
  expect(correlation(height.data, heights)).toBeGreaterThan(0.4);
  const contrast = (map) =>
    deviation(
      plane(map, 1)
        .map((value) => (map.space === "srgb" ? value ** 2.2 : value))
        .map(Math.log),
    );
  expect(contrast(color)).toBeLessThan(0.98 * contrast(photo));
});

test("under even light, invert turns bumps into dents", async () => {
  const { photo, right } = lumps({ sun: 0 });
  const agreement = async (invert) => correlation(plane(await estimate(photo, { light: "even", invert })), right);
  expect(await agreement("false")).toBeGreaterThan(0.7);
  expect(await agreement(true)).toBeLessThan(-0.5);
});

test("a photo of one colour is flat", async () => {
  const normal = await estimate(makeMap(48, 48, () => [0.5, 0.3, 0.2], LINEAR));
  expect(
    Math.max(...[0, 1].flatMap((axis) => [...plane(normal, axis)].map((value) => Math.abs(value - 0.5)))),
  ).toBeLessThan(0.002);
});

test("strength and relief multiply the slopes", async () => {
  const { photo } = lumps({ side: 64 });
  const slopes = async (props) => {
    const normal = await estimate(photo, props);
    return plane(normal).map((x, at) => (x - 0.5) / (normal.data[3 * at + 2] - 0.5));
  };
  const usual = deviation(await slopes({}));
  expect(deviation(await slopes({ strength: 2, relief: "3%" })) / usual).toBeCloseTo(3, 3);
});

test("a tiling photo has no seam: moving it by whole cells of the network moves the result", async () => {
  const { photo } = lumps({ side: 64 });
  const moved = ({ data, channels }, more) =>
    makeMap(
      64,
      64,
      (x, y) => [...data.subarray(channels * (((y + 16) % 64) * 64 + ((x + 32) % 64))).subarray(0, channels)],
      more,
    );
  for (const result of ["normal", "height"]) {
    const [before, after] = [
      moved(await estimate(photo, {}, result)),
      await estimate(moved(photo, LINEAR), {}, result),
    ];
    expect(Math.max(...before.data.map((value, at) => Math.abs(value - after.data[at])))).toBeLessThan(1e-3);
  }
});

test("the edges of a photo that does not tile are as flat as the rest", async () => {
  const tiles = (x, y) => Array(3).fill((x + 40) % 64 < 3 || (y + 40) % 64 < 3 ? 0.2 : 0.6);
  const normal = await estimate(makeMap(192, 160, tiles, { ...LINEAR, tile: "none" }), { light: "even" });
  const up = (x, y) => normal.data[3 * (192 * y + x) + 1];
  const joint = Math.abs(up(56, 23) - up(56, 27));
  for (const y of [0, 1, 2, 3]) expect(Math.abs(up(56, y) - up(56, y + 1))).toBeLessThan(0.05 * joint);
});

test("a large photo has the shape of its small copy, and its own fine detail", async () => {
  const next = generator();
  const small = makeMap(
    512,
    384,
    (x, y) => Array(3).fill(0.3 + 0.1 * Math.sin(x / 5 + 2 * Math.sin(y / 9)) + 0.05 * next()),
    LINEAR,
  );
  const large = makeMap(
    1024,
    768,
    (x, y) => Array(3).fill(small.data[3 * ((y >> 1) * 512 + (x >> 1))] + (x % 2 ? 0.03 : -0.03) * Math.sin(x >> 1)),
    LINEAR,
  );
  const props = { light: "even", invert: "false" };
  const [coarse, fine] = [(await estimate(small, props, "height")).data, (await estimate(large, props, "height")).data];
  const at = (index, step) => fine[2 * (1024 * Math.floor(index / 512) + (index % 512)) + step];
  expect(
    correlation(
      coarse,
      coarse.map((_, index) => at(index, 0) + at(index, 1) + at(index, 1024) + at(index, 1025)),
    ),
  ).toBeGreaterThan(0.97);
  const grain = coarse.map(
    (_, index) => at(index, 1) - at(index, 0) - (coarse[index + 1] - coarse[index - 1] || 0) / 4,
  );
  expect(
    correlation(
      grain,
      coarse.map((_, index) => Math.sin(index % 512)),
    ),
  ).toBeGreaterThan(0.3);
});

test("a light that is no angle is refused", async () => {
  const error = await failureOf(
    estimate(
      makeMap(1, 1, () => [1, 1, 1], LINEAR),
      { light: "left" },
    ),
  );
  expect(error.message).toMatch(/auto, even, or an angle/);
});
