import { assertClose, makeMap, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap, randomRaster } from "../../support/random.js";
import { apply, bumps, normalsOf, row } from "./apply.js";

const [W, H] = [7, 4];

test.each([
  [{ rotate: 90 }, [H, W], (x, y) => [W - 1 - y, x]],
  [{ rotate: -90 }, [H, W], (x, y) => [y, H - 1 - x]],
  [{ rotate: 540 }, [W, H], (x, y) => [W - 1 - x, H - 1 - y]],
  [{ flip: "y" }, [W, H], (x, y) => [x, H - 1 - y]],
  [{ flip: "x", rotate: 90 }, [H, W], (x, y) => [y, x]],
  [{ offsetX: 2, offsetY: -1 }, [W, H], (x, y) => [(x + W - 2) % W, (y + 1) % H]],
  [{ crop: "5,1,4,2" }, [4, 2], (x, y) => [(x + 5) % W, y + 1]],
])("%j moves samples without loss", async (props, size, from) => {
  const source = { ...randomRaster(W, H, 4, 16), kind: "color", tile: "xy" };
  const result = await apply("transform", source, props, { bits: 16 });
  expect([result.width, result.height]).toEqual(size);
  assertClose(result, (x, y) => pixelAt(source, ...from(x, y)), 0);
});

test.each(["opengl", "directx", "left,down,far"])("%s normals become those of the turned height", async (coords) => {
  const height = bumps(48, 48);
  const normals = await normalsOf(height, { coords });
  for (const props of [{ rotate: 90 }, { flip: "x" }, { flip: "y", rotate: 270 }, { flip: "x", rotate: 30 }]) {
    const inner = (map) => apply("transform", map, { crop: "1,1,46,46" });
    const expected = await normalsOf(await apply("transform", height, props), { coords });
    assertClose(
      await inner(await apply("transform", normals, props)),
      await inner(expected),
      props.rotate === 30 ? 0.004 : 1e-5,
    );
  }
});

test("four quarter turns give a normal map back", async () => {
  const source = { ...randomRaster(W, H, 3, 8), kind: "normal" };
  let map = source;
  for (let turn = 0; turn < 4; turn++) map = await apply("transform", map, { rotate: 90 }, { bits: 8 });
  expect([...map.data]).toEqual([...source.data]);
});

test.each([
  ["x", { rotate: 90 }, "y"],
  ["xy", { rotate: 10 }, "none"],
  ["xy", { crop: "0,0,14,3" }, "x"],
  ["y", { offsetY: 0.5, flip: "xy" }, "y"],
])("tile=%s with %j gives %s", async (tile, props, expected) => {
  expect((await apply("transform", randomMap(W, H, 1, { tile }), props)).tile).toBe(expected);
});

test("past an edge lies its last pixel, or nothing if the map has an outline", async () => {
  assertClose(await apply("transform", row([0.25, 1]), { offsetX: 1 }), 0.25);
  const sprite = row(
    [
      [0.25, 1],
      [1, 1],
    ],
    { kind: "height" },
  );
  assertClose(
    await apply("transform", sprite, { offsetX: 1 }),
    row([
      [0.25, 0],
      [0.25, 1],
    ]),
  );
});

test("expand holds the whole of a turned map", async () => {
  const { width, data } = await apply(
    "transform",
    makeMap(20, 20, () => 1),
    { rotate: 45, expand: true, edge: "clear" },
  );
  expect(width).toBe(29);
  expect(Math.abs(data.reduce((area, value, index) => area + (index % 2) * value, 0) - 400)).toBeLessThan(4);
});

test("a crop outside the map is refused unless an edge is named", async () => {
  await expect(apply("transform", row([0, 1]), { crop: "1,0,2,1" })).rejects.toThrow("outside the 2x1 map");
  await expect(apply("transform", row([0, 1]), { crop: "0,0,0.5,1" })).rejects.toThrow("whole pixels");
  assertClose(await apply("transform", row([0, 1]), { crop: "1,0,2,1", edge: "clamp" }), 1);
});
