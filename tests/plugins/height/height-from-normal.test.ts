import { assertClose, makeMap, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { runNoted } from "./noted.js";

const integrate = (normal, props = {}) => runNoted("height-from-normal", { normal }, props);
const stored = (vector, length = 1) => vector.map((part) => 0.5 + (0.5 * length * part) / Math.hypot(...vector));

test.each([1, 0.6])("a plane comes back with its relief, from normals of length %d", async (length) => {
  const normal = makeMap(21, 11, () => stored([-0.5, 0.25, 1], length), { kind: "normal" });
  const { result, notes } = await integrate(normal);
  assertClose(result, (x, y) => (0.5 * x + 0.25 * y) / 12.5);
  expect(notes).toBe("The relief is 12.5px, or 59.5% of the width.");
  expect(result).toMatchObject({ kind: "height", bits: 16 });
  assertClose((await integrate(normal, { relief: 25 })).result, (x, y) => 0.25 + (0.5 * x + 0.25 * y) / 25);
});

test("a tiling wave comes back, without the tilt that no tiling surface can have", async () => {
  const phase = (x, y) => 2 * Math.PI * (x / 64 + y / 48);
  const pixel = (x, y) => stored([Math.sin(phase(x, y)) * (20 / 64) + 0.2, Math.sin(phase(x, y)) * (20 / 48), 1]);
  const { result } = await integrate(makeMap(64, 48, pixel, { kind: "normal", coords: "directx", tile: "xy" }));
  assertClose(result, (x, y) => 0.5 + 0.5 * Math.cos(phase(x, y)), 1e-4);
});

test("a normal that lies flat or points inward is no steeper than the limit", async () => {
  for (const z of [0, -0.2]) {
    const normal = makeMap(9, 1, (x) => stored(x === 4 ? [-1, 0, z] : [0, 0, 1]), { kind: "normal" });
    expect((await integrate(normal, { steepest: 45 })).notes).toContain("The relief is 1px");
  }
});

test("clear pixels and middle grey are level", async () => {
  const normal = makeMap(8, 8, (x) => (x < 3 ? [1, 0, 0.6, 0] : x < 5 ? [0.502, 0.502, 0.502, 1] : [0.5, 0.5, 1, 1]), {
    kind: "normal",
  });
  const { result, notes } = await integrate(normal);
  expect([pixelAt(result, 0, 0), pixelAt(result, 7, 7), notes]).toEqual([[0.5, 0], [0.5, 1], "The normals are flat."]);
});

test("8-bit flat, which is half a step from true, is not stretched into a ramp", async () => {
  const normal = makeMap(64, 64, () => [128 / 255, 128 / 255, 1], { kind: "normal", bits: 8 });
  assertClose((await integrate(normal)).result, 0.5);
});
