import { assertClose, makeMap, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap, randomRaster } from "../../support/random.js";
import { apply, bumps, lengthsOf, normalsOf, row } from "./apply.js";

const SMOOTH = ["bilinear", "cosine", "cubic", "area"];

test.each([
  ["nearest", [0, 0, 1, 1]],
  ["area", [0, 0, 1, 1]],
  ["bilinear", [0, 0.25, 0.75, 1]],
  ["cosine", [0, 0.146447, 0.853553, 1]],
  ["cubic", [0, 0.203125, 0.796875, 1]],
])("%s doubles a step", async (filter, expected) => {
  assertClose(await apply("resize", row([0, 1]), { size: "4x1", filter }), row(expected));
});

test("area is the exact mean of what a pixel covers", async () => {
  assertClose(await apply("resize", row([3, 6, 12]), { size: "2x1", filter: "area" }), row([4, 10]));
});

test.each(SMOOTH)("%s shrinks fine stripes to the grey of their light", async (filter) => {
  const stripes = makeMap(200, 4, (x) => x % 2, { kind: "color", space: "srgb", tile: "xy" });
  assertClose(await apply("resize", stripes, { size: "13x1", filter }), 0.73536, filter === "area" ? 0.025 : 0.003);
});

test.each(SMOOTH)("%s takes no colour from clear pixels, and keeps theirs", async (filter) => {
  const sprite = makeMap(24, 1, (x) => (x < 11 ? [1, 0, 0, 1] : [0, 1, 0, 0]), { kind: "color" });
  for (const width of [7, 61]) {
    const result = await apply("resize", sprite, { size: `${width}x1`, filter });
    const pixels = Array.from({ length: width }, (_, x) => pixelAt(result, x, 0));
    for (const [, green] of pixels.filter((pixel) => pixel[3] > 0.002)) expect(green).toBeLessThan(1e-3);
    expect(pixels.at(-1)).toEqual([0, 1, 0, 0]);
  }
});

test("the alpha of a data map weighs nothing", async () => {
  const packed = row(
    [
      [1, 0, 0, 1],
      [0, 1, 0, 0],
    ],
    { kind: "data" },
  );
  assertClose(await apply("resize", packed, { size: "1x1", filter: "area" }), [0.5, 0.5, 0, 0.5]);
});

test("a tiling map wraps", async () => {
  assertClose(
    await apply("resize", row([0, 1], { tile: "x" }), { size: "4x1", filter: "bilinear" }),
    row([0.25, 0.25, 0.75, 0.75]),
  );
});

test("normals keep length 1, and nearest keeps every sample", async () => {
  assertClose(lengthsOf(await apply("resize", await normalsOf(bumps(32, 32)), { scale: 0.2 })), 1);
  const source = { ...randomRaster(9, 9, 4, 16), kind: "color" };
  const doubled = await apply("resize", source, { scale: 2, filter: "nearest" }, { bits: 16 });
  assertClose(doubled, (x, y) => pixelAt(source, x >> 1, y >> 1), 0);
});

test.each([
  [9, "cubic"],
  [9, "area"],
  [65, "cubic"],
  [65, "bilinear"],
])("aligned corners keep a plane at %d with %s", async (side, filter) => {
  const plane = (count) => makeMap(count, count, (x, y) => 100 + (640 * x - 320 * y) / (count - 1), { kind: "height" });
  assertClose(await apply("resize", plane(33), { size: side, filter, alignCorners: true }), plane(side), 1e-3);
});

test("terrain tiles that share an edge still do after shrinking", async () => {
  const land = randomMap(33, 17);
  const [west, east] = await Promise.all(
    [0, 16].map((left) =>
      apply(
        "resize",
        makeMap(17, 17, (x, y) => pixelAt(land, left + x, y)),
        { scale: 0.25, alignCorners: true },
      ),
    ),
  );
  for (let y = 0; y < 5; y++) expect(pixelAt(west, 4, y)[0]).toBeCloseTo(pixelAt(east, 0, y)[0], 6);
});

test("a tiling 2^n becomes 2^n+1 by repeating its first pixels", async () => {
  const source = bumps(8, 8);
  const result = await apply("resize", source, { scale: 1, alignCorners: true });
  assertClose(
    result,
    makeMap(9, 9, (x, y) => pixelAt(source, x % 8, y % 8)),
    0,
  );
  expect(result.tile).toBe("none");
});

test("the cells of a sheet do not bleed", async () => {
  const sheet = row([0, 0, 1, 1], { cell: { width: 2, height: 1 } });
  assertClose(await apply("resize", sheet, { size: "3x1" }), row([0, 0, 0, 1, 1, 1]), 0);
});

test("it needs one of size and scale", async () => {
  await expect(apply("resize", row([0]))).rejects.toThrow("needs a size");
  await expect(apply("resize", row([0]), { size: 2, scale: 2 })).rejects.toThrow("Remove one");
});
