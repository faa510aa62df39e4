import { noise, vec2, vec3 } from "texmill/sdk";
import { assertClose } from "texmill/testing";
import { describe, expect, test } from "vitest";
import { correlation, deviation, mean, render } from "../plugins/generate/measures.js";

const spaces = {
  "1D": ({ u, v }) => u.add(v.mul(64)),
  "2D": ({ u, v }) => vec2(u, v),
  "3D": ({ u, v }) => vec3(u, v, u.mul(0.31).add(v.mul(0.47))),
};
const change = (from, to) => mean(from.data.map((value, index) => Math.abs(value - to.data[index])));

describe.each(Object.entries(spaces))("in %s", (_, at) => {
  test.each(["perlin", "simplex", "value", "voronoi"])("%s runs from its last frame into its first", async (type) => {
    const options = { type, frequency: 16, octaves: 2, lacunarity: 2.3, loopLength: 3 };
    const frame = (phase) => render((pixel) => noise(at(pixel), { ...options, phase }), 48);
    const [before, first, after] = [await frame(0.998), await frame(0), await frame(0.002)];
    expect(change(before, first) / change(first, after)).toBeCloseTo(1, 0.7);
    expect(change(before, after)).toBeLessThan(0.02);
    assertClose(await frame(-2), first, 0);
    expect(Math.abs(correlation(first.data, (await frame(0.5)).data))).toBeLessThan(0.2);
  });

  test.each(["perlin", "simplex", "value"])("%s keeps the contrast of a still in every frame", async (type) => {
    const contrast = async (phase) =>
      deviation((await render((pixel) => noise(at(pixel), { type, frequency: 57, phase, loopLength: 2 }))).data);
    const still = await contrast(undefined);
    for (const phase of [0, 0.08, 0.17, 0.25, 0.33, 0.42]) {
      expect(Math.abs((await contrast(phase)) / still - 1)).toBeLessThan(0.05);
    }
  });
});

test("a longer loop changes faster", async () => {
  const speed = async (loopLength) => {
    const frame = (phase) => render(({ u, v }) => noise(vec2(u, v), { frequency: 16, phase, loopLength }), 64);
    return change(await frame(0), await frame(0.001));
  };
  expect((await speed(6)) / (await speed(2))).toBeCloseTo(3, 0);
});
