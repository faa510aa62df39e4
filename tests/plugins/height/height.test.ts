import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { test } from "vitest";

test.each([
  ["luma", 0.2126 * 0.2 + 0.7152 * 0.4 + 0.0722 * 0.9],
  ["red", 0.2],
  ["green", 0.4],
  ["blue", 0.9],
  ["alpha", 0.75],
  ["max", 0.9],
  ["mean", 0.5],
])("height from %s", async (from, expected) => {
  const source = makeMap(1, 1, () => [0.2, 0.4, 0.9, 0.75], { kind: "color", space: "srgb" });
  assertClose(await runPlugin("height", { inputs: { source }, props: { from } }), [expected, 0.75]);
});

test("normalising looks only at visible pixels, and inverting follows it", async () => {
  const source = makeMap(
    4,
    1,
    (x) =>
      [
        [200, 1],
        [300, 1],
        [600, 1],
        [9000, 0],
      ][x],
  );
  const result = await runPlugin("height", { inputs: { source }, props: { normalize: true, invert: true } });
  assertClose(
    result,
    (x) =>
      [
        [1, 1],
        [0.75, 1],
        [0, 1],
        [0, 0],
      ][x],
  );
});
