import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const colors = (width, height, pixel) => makeMap(width, height, pixel, { kind: "color", space: "srgb" });
const grey = (value) => [value, value, value];
const palette = (inputs, props) => runPlugin("palette", { inputs, props });

test("nearness is perceptual: black gives way to white at a lightness of a half, which is 0.389 in sRGB", async () => {
  const source = colors(2, 1, (x) => [...grey(x ? 0.4 : 0.38), 0.5]);
  assertClose(await palette({ source }, { colors: "#000, ffffff" }), (x) => [...grey(x), 0.5]);
});

test("swatches give their exact colours, less the clear ones", async () => {
  const entries = [
    [0.8, 0.2, 0.2, 1],
    [0.2, 0.2, 0.6, 1],
    [1, 0, 0, 0],
  ];
  const inputs = { source: colors(2, 2, (x) => [1 - x, 0, x]), swatches: colors(3, 1, (x) => entries[x]) };
  assertClose(await palette(inputs), (x) => entries[x].slice(0, 3));
});

test.each([0.25, 0.5, 0.75])("dither keeps the light of grey %f", async (value) => {
  const { data } = await palette({ source: colors(8, 8, () => grey(value)) }, { colors: "#000,#fff", dither: 1 });
  expect(new Set(data)).toEqual(new Set([0, 1]));
  expect(Math.abs(data.reduce((a, b) => a + b) / data.length - ((value + 0.055) / 1.055) ** 2.4)).toBeLessThan(1 / 100);
});

test("a palette that is missing, misspelt or a photo is refused", async () => {
  const source = colors(20, 20, (x, y) => [x / 20, y / 20, 0]);
  await expect(palette({ source })).rejects.toThrow("no palette");
  await expect(palette({ source }, { colors: "#000,red" })).rejects.toThrow('"red" in colors');
  await expect(palette({ source, swatches: source })).rejects.toThrow("more than 256");
});
