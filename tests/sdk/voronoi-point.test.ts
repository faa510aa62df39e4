import { noise, vec2, vector, voronoiPoint } from "texmill/sdk";
import { assertClose, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { render } from "../plugins/generate/measures.js";

test.each([1, 2, 3, 4])("in %iD, it is as far from the position as f1 says", async (size) => {
  const options = { seed: 2, frequency: 3, origin: [1e6 + 0.4, -7.3, 0.2, 5] };
  const map = await render(({ u, v }) => {
    const at = vector(...[u.add(v), v, u.sub(v), u.mul(v)].slice(0, size));
    const distance = voronoiPoint(at, options).sub(at).length().mul(3);
    return distance.min(1).sub(noise(at, { ...options, type: "voronoi" }));
  }, 32);
  assertClose(map, 0, 1e-5);
});

test("each pixel has the nearest of all the points", async () => {
  const map = await render(({ u, v }) => voronoiPoint(vec2(u, v), { frequency: 5 }), 40);
  const points = Array.from({ length: 1600 }, (_, index) => pixelAt(map, index % 40, Math.floor(index / 40)));
  assertClose(
    map,
    (x, y) => {
      const distance = ([u, v]) => Math.hypot(u - (x + 0.5) / 40, v - (y + 0.5) / 40);
      return points.reduce((nearest, point) => (distance(point) < distance(nearest) ? point : nearest));
    },
    0,
  );
});

test.each([{}, { metric: "manhattan" }, { jitter: 0.5, phase: 0.4 }])("with %j, a cell has just one", async (given) => {
  const options = { ...given, type: "voronoi", feature: "cell", frequency: 6 };
  const { data } = await render(
    ({ u, v }) => vector(voronoiPoint(vec2(u, v), options), noise(vec2(u, v), options)),
    64,
  );
  const distinct = (from, to) =>
    new Set(Array.from({ length: 64 * 64 }, (_, at) => data.subarray(3 * at + from, 3 * at + to).join())).size;
  expect(distinct(2, 3)).toBeGreaterThan(30);
  expect([distinct(0, 2), distinct(0, 3)]).toEqual([distinct(2, 3), distinct(2, 3)]);
});
