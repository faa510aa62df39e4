import { Ray, Vector3 } from "three";
import { expect, test } from "vitest";
import { createTree } from "../../../plugins/mesh/bake/tree/create.js";
import { withTracer } from "../../../plugins/mesh/bake/tree/tracer.js";
import { Vector } from "../../../plugins/mesh/bake/vector.js";
import { grid, sphere } from "../../support/bake.js";
import { generator } from "../../support/random.js";

const here = { parallel: async (task, count, args) => task(args, 0, count) };

async function traced(triangles, work) {
  const values = Float32Array.from(triangles.flat(2));
  const indices = Uint32Array.from({ length: values.length / 3 }, (_, corner) => corner);
  const corners = triangles.map((_, at) => [0, 3, 6].map((corner) => new Vector3().fromArray(values, 9 * at + corner)));
  /** What three.js finds by trying every triangle. */
  const nearest = (from, along) =>
    Math.min(
      ...corners.map(
        (each) => new Ray(from, along).intersectTriangle(...each, false, new Vector3())?.distanceTo(from) ?? Infinity,
      ),
    );
  withTracer(await createTree(here, [{ values, indices }], new Vector()), (tracer) => work(tracer, nearest));
}

const next = generator(7);
const point = (scale = 1) => [0, 0, 0].map(() => scale * (2 * next() - 1));
const soup = (count, size, center = () => point()) =>
  Array.from({ length: count }, (_, at) => {
    const middle = center(at);
    return [0, 1, 2].map(() => point(size).map((value, axis) => value + middle[axis]));
  });
const SCENES = [
  ...[1, 4, 5, 8, 9, 17].map((count) => [`${count} triangles`, soup(count, 1.5)]),
  ["small and large triangles", [...soup(3000, 0.05), ...soup(7, 3)]],
  ["one triangle many times", Array(300).fill(soup(1, 2)[0])],
  ["ever nearer clusters", soup(400, 0.3, (at) => [0.9 ** at, 0, 0])],
  ["triangles with no area", [...soup(50, 0), ...soup(50, 0.6)]],
];

test.each(SCENES)("the nearest hit among %s is the one that trying all gives", (_, triangles) =>
  traced(triangles, (tracer, nearest) => {
    let hits = 0;
    for (let ray = 0; ray < 300; ray++) {
      const along =
        ray % 3 ? new Vector3(...point()).normalize() : new Vector3().setComponent((ray % 9) / 3, ray % 2 ? 1 : -1);
      const from = new Vector3(...point());
      const wanted = nearest(from, along);
      expect(tracer.nearest(from, along, 100) >= 0).toBe(wanted < Infinity);
      if (wanted === Infinity) continue;
      expect(tracer.distance).toBeCloseTo(wanted, 3);
      hits++;
    }
    expect(hits).toBeGreaterThan(0);
  }),
);

test.each(SCENES)("a hemisphere's rays among %s are stopped as single ones are", (_, triangles) =>
  traced(triangles, (tracer, nearest) => {
    for (const [count, reach] of [
      [1, 9],
      [7, 0.5],
      [32, 9],
      [77, 1],
    ]) {
      const [from, normal, turn, offset] = [
        new Vector3(...point()),
        new Vector3(...point()).normalize(),
        6 * next(),
        next(),
      ];
      // The same axes as the tracer's: the shortest turn from the nearer pole.
      const pole = new Vector3(0, 0, Math.sign(normal.z));
      const axis = pole.clone().cross(normal).normalize();
      const lengths = Array.from({ length: count }, (_, ray) => {
        const [share, angle] = [(ray + offset) / count, turn + ray * 2.4];
        const local = new Vector3(
          Math.sqrt(share) * Math.cos(angle),
          pole.z * Math.sqrt(share) * Math.sin(angle),
          pole.z * Math.sqrt(1 - share),
        );
        return Math.min(reach, nearest(from, local.applyAxisAngle(axis, pole.angleTo(normal))));
      });
      for (const measure of [false, true]) {
        tracer.floats.set([
          ...from,
          ...normal,
          ...normal,
          Math.cos(turn),
          Math.sin(turn),
          offset,
          Math.cos(2.4),
          Math.sin(2.4),
        ]);
        tracer.code.hemisphere(count, reach, measure);
        expect(tracer.floats[0]).toBe(count);
        if (measure)
          expect(tracer.floats[2]).toBeCloseTo(
            lengths.reduce((sum, length) => sum + length),
            2,
          );
        else expect(tracer.floats[1]).toBe(lengths.filter((length) => length === reach).length);
      }
    }
  }),
);

test("no ray leaves a closed mesh through an edge or a vertex", () => {
  const { v, faces } = grid(40, (s, t) => sphere(1)(s % 1, t).map((value) => Math.round(value * 1e6) / 1e6));
  const triangles = faces.flatMap(([a, b, c, d]) => [
    [v[a], v[b], v[c]],
    [v[a], v[c], v[d]],
  ]);
  return traced(triangles, (tracer) => {
    const missed = triangles.flatMap(([a, b]) =>
      [0, 0.5, next()].filter((share) => {
        const from = new Vector3(...point(0.3));
        return (
          tracer.nearest(
            from,
            new Vector3(...a)
              .lerp(new Vector3(...b), share)
              .sub(from)
              .normalize(),
            9,
          ) < 0
        );
      }),
    );
    expect(missed).toEqual([]);
  });
});
