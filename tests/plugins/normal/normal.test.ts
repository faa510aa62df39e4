import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";

const encode = (...vector) => vector.map((part) => (0.5 * part) / Math.hypot(...vector) + 0.5);

test.each(["sobel", "scharr", "central"])("%s gives a tilted plane one normal, up to its border", async (operator) => {
  const height = makeMap(9, 7, (x, y) => 0.02 * x + 0.03 * y);
  assertClose(await runPlugin("normal", { inputs: { height }, props: { relief: 10, operator } }), encode(-0.2, 0.3, 1));
});

test.each([
  ["sobel", [1, 2, 1]],
  ["scharr", [3, 10, 3]],
  ["central", [0, 1, 0]],
])("%s matches its convolution on a tiling height", async (operator, weights) => {
  const height = randomMap(13, 11, 1, { tile: "xy" });
  const at = (x, y) => pixelAt(height, (x + 13) % 13, (y + 11) % 11)[0];
  const smooth = (difference) =>
    weights.reduce((sum, weight, index) => sum + weight * difference(index - 1), 0) /
    (2 * (weights[0] * 2 + weights[1]));
  const expected = (x, y) =>
    encode(
      -6.5 * smooth((d) => at(x + 1, y + d) - at(x - 1, y + d)),
      6.5 * smooth((d) => at(x + d, y + 1) - at(x + d, y - 1)),
      1,
    );
  assertClose(await runPlugin("normal", { inputs: { height }, props: { relief: "50%", operator } }), expected);
});

test.each(["opengl", "directx", "left,down,near"])("flat is 128, 128, 255 in %s", async (coords) => {
  const { data } = await runPlugin("normal", {
    inputs: { height: makeMap(1, 1, () => 0.3) },
    props: { coords },
    bits: 8,
  });
  expect([...data]).toEqual([128, 128, 255]);
});
