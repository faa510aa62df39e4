import { expect, test } from "vitest";
import { triangulate } from "../../../plugins/mesh/polygons.js";
import { windingOf } from "./support.js";

function split(points, sizes = [points.length]) {
  const [values, corners] = [Float32Array.from(points.flat()), Uint32Array.from(points.keys())];
  const { pick, samePolygon } = triangulate(values, corners, Uint32Array.from(sizes));
  return { position: { values, indices: pick(corners) }, samePolygon, corners };
}

const square = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];

test("triangles are passed on without a copy", () => {
  const { position, samePolygon, corners } = split(square.slice(1));
  expect(position.indices).toBe(corners);
  expect(samePolygon).toBeUndefined();
});

test("a convex polygon is a fan from its first corner, and a line is dropped", () => {
  const { position, samePolygon } = split([...square, ...square.slice(2), ...square.slice(1)], [4, 2, 3]);
  expect([...position.indices]).toEqual([0, 1, 2, 0, 2, 3, 6, 7, 8]);
  expect([...samePolygon]).toEqual([0, 1, 0]);
});

test.each(
  [0, 1, 2].flatMap((axis) => [
    [axis, 1],
    [axis, -1],
  ]),
)("a concave polygon keeps its area and its side (axis %i, sign %i)", (axis, sign) => {
  const outline = [
    [0, 0],
    [3, 0],
    [3, 3],
    [2, 3],
    [2, 1],
    [1, 1],
    [1, 3],
    [0, 3],
  ];
  for (const start of outline.keys()) {
    const points = [...outline.slice(start), ...outline.slice(0, start)].map(([u, v]) =>
      [5, 5, 5].with((axis + 1) % 3, u).with((axis + 2) % 3, sign * v),
    );
    const areas = windingOf(split(points)).map((normal) => (sign * normal[axis]) / 2);
    expect(Math.min(...areas)).toBeGreaterThanOrEqual(0);
    expect(areas.reduce((sum, area) => sum + area)).toBe(7);
  }
});

test("a dart is split along its inner diagonal, and a folded quad leaves no hole", () => {
  expect([...split(square.with(1, [0.25, 0.75, 0])).position.indices]).toEqual([1, 2, 3, 1, 3, 0]);
  expect(split([0, 1, 3, 2].map((at) => square[at])).position.indices).toHaveLength(6);
});

test("a concave polygon of very many corners is refused", () => {
  const star = Array.from({ length: 30_000 }, (_, at) =>
    [Math.cos, Math.sin, () => 0].map((wave) => (1 + (at % 2)) * wave((at * Math.PI) / 15_000)),
  );
  expect(() => split(star)).toThrow(/30000 corners.*Triangulate it/);
});
