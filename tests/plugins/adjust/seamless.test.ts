import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { generator, randomMap } from "../../support/random.js";
import { apply, bumps, lengthsOf, normalsOf } from "./apply.js";

/** The largest step between neighbours, across the wrap too. */
function steepest(map, channel = 0) {
  const at = (x, y) => pixelAt(map, x % map.width, y % map.height)[channel];
  const steps = makeMap(map.width, map.height, (x, y) =>
    Math.max(Math.abs(at(x + 1, y) - at(x, y)), Math.abs(at(x, y + 1) - at(x, y))),
  );
  return Math.max(...steps.data);
}
const hills = (x, y) => 0.3 + x / 400 + y / 500 + 0.1 * Math.sin(x / 9 + y / 13) + 0.1 * Math.cos(y / 7 - x / 17);

test.each([{}, { equalize: false }, { keepSize: false }])(
  "with %j no step is left, at the wrap or the cut",
  async (props) => {
    const source = makeMap(120, 100, hills, { kind: "height" });
    const result = await apply("seamless", source, props);
    expect(steepest(source)).toBeGreaterThan(0.4);
    expect(steepest(result)).toBeLessThan(props.equalize === false ? 0.13 : 0.09);
    expect([result.width, result.height, result.tile]).toEqual(
      props.keepSize === false ? [102, 85, "xy"] : [120, 100, "xy"],
    );
  },
);

test("grain keeps its contrast through the overlap, where a cross-fade would lose 29%", async () => {
  const source = makeMap(
    200,
    400,
    (
      (next) => () =>
        0.3 + 0.4 * next()
    )(generator()),
  );
  const result = await apply("seamless", source, { tile: "x", keepSize: false, overlap: 0.3 });
  for (let x = 0; x < 60; x++) {
    const squares = Array.from({ length: 400 }, (_, y) => (pixelAt(result, x, y)[0] - 0.5) ** 2);
    expect(Math.sqrt(squares.reduce((sum, square) => sum + square) / 400) / (0.4 / Math.sqrt(12))).toBeGreaterThan(
      0.85,
    );
  }
  expect(result.tile).toBe("x");
});

test("a pattern is cut to a whole number of repeats", async () => {
  const waves = (period) => makeMap(150, 8, (x) => 0.5 + 0.3 * Math.sin((2 * Math.PI * (x + 0.5)) / period));
  assertClose(await apply("seamless", waves(32), { tile: "x" }), waves(150 / 4), 0.002);
});

test("maps with one guide are cut alike", async () => {
  const guide = randomMap(64, 48);
  const [first, second] = [2, 3].map((seed) =>
    makeMap(
      64,
      48,
      (
        (next) => () =>
          5 + next()
      )(generator(seed)),
    ),
  );
  const sum = (a, b) => makeMap(64, 48, (x, y) => pixelAt(a, x, y)[0] + pixelAt(b, x, y)[0]);
  const join = (source) => runPlugin("seamless", { inputs: { source, guide } });
  assertClose(await join(sum(first, second)), sum(await join(first), await join(second)), 1e-4);
});

test("normals keep length 1, and a tiling map is left alone", async () => {
  const normals = await normalsOf(makeMap(60, 50, hills));
  assertClose(lengthsOf(await apply("seamless", normals)), 1);
  assertClose(await apply("seamless", bumps(16, 16)), bumps(16, 16), 0);
});

test("a packed alpha is joined like any channel, and clear pixels tint nothing", async () => {
  const packed = await apply(
    "seamless",
    makeMap(60, 50, (x, y) => [hills(x, y), hills(x, y)], { kind: "data" }),
    { keepSize: false },
  );
  assertClose(packed, (x, y) => Array(2).fill(pixelAt(packed, x, y)[0]));
  const leaves = makeMap(60, 50, (x, y) => (hills(3 * x, 3 * y) > 0.6 ? [0.2, 1] : [0.9, 0]), { kind: "height" });
  const cut = await apply("seamless", leaves, { keepSize: false });
  assertClose(cut, (x, y) => (pixelAt(cut, x, y)[1] ? [0.2, 1] : [0.9, 0]));
});
