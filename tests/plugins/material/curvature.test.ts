import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const bend = (height, props = {}) =>
  runPlugin("curvature", { inputs: { height }, props: { relief: 1, radius: 1, ...props } });

test.each([
  ["curvature", 0.5],
  ["cavity", 1],
  ["edges", 0],
])("a plane's %s is %d, up to its edges and holes", async (feature, neutral) => {
  const alpha = (x, y) => +(Math.hypot(x - 8, y - 8) > 3);
  const plane = makeMap(16, 16, (x, y) => [alpha(x, y) * (x + y / 2), alpha(x, y)]);
  assertClose(await bend(plane, { feature }), (x, y) => [neutral, alpha(x, y)], 1e-4);
});

test("a sphere has the same curvature on its side as on its top", async () => {
  const sphere = makeMap(61, 61, (x, y) => Math.sqrt(50 ** 2 - (x - 30) ** 2 - (y - 30) ** 2));
  const result = await bend(sphere, { feature: "edges" });
  const scaled = 6 * (2 / 50);
  for (const [x, y] of [
    [30, 30],
    [52, 30],
    [12, 48],
  ])
    expect(Math.abs(pixelAt(result, x, y)[0] - scaled / Math.hypot(1, scaled))).toBeLessThan(0.01);
});

test("cavity takes the creases and edge the ridges, about as strongly at any radius", async () => {
  const zigzag = makeMap(64, 1, (x) => Math.abs(x - 32) * Math.tan(Math.PI / 8), { tile: "x" });
  for (const radius of [0, 1, 4]) {
    const [cavity, edge] = [
      await bend(zigzag, { feature: "cavity", radius }),
      await bend(zigzag, { feature: "edges", radius }),
    ];
    expect([cavity.data[0], edge.data[32]]).toEqual([1, 0]);
    expect(edge.data[0]).toBeCloseTo(0.88, 2);
    expect(cavity.data[32]).toBeCloseTo(0.12, 2);
  }
});
