import { defineFormat } from "texmill/sdk";
import { expect, test } from "vitest";
import { baked, cube, flat, grid, objText, sphere } from "../../support/bake.js";
import { failureOf, testHost } from "../../support/workspace.js";

const sheet = grid(1, flat());
const low = { sheet };
const box = (scale) =>
  cube().map(({ v, ...side }) => ({ ...side, v: v.map((point) => point.map((value, axis) => value * scale[axis])) }));

test("a missed ray gives the low surface's own values, and the distance that is advised catches it", async () => {
  const meshes = { low, high: { near: grid(1, (s, t) => [0.75 * s, t, 0]), deep: grid(1, flat(-0.2)) } };
  const maps = await baked(meshes, { distance: 0.05 }, ["normal", "height", "occlusion", "curvature", "objectNormal"]);
  expect(
    [maps.normal, maps.objectNormal, maps.height, maps.occlusion, maps.curvature].map(({ at }) => at(30, 3)),
  ).toEqual([[0.5, 0.5, 1], [0.5, 0.5, 1], [0.5], [1], [0.5]]);
  expect(maps.warnings).toEqual([expect.stringMatching(/^25% of the rays missed/)]);
  const distance = Number(/distance=([\d.]+) /.exec(maps.warnings[0])[1]);
  expect(distance).toBeLessThan(0.25);
  expect((await baked(meshes, { distance })).warnings).toEqual([]);
});

test.each([
  ["another scale", { low: { a: box([1, 1, 1]) }, high: { a: box([100, 100, 100]) } }, {}, /100 times the size/],
  ["another place", { low, high: { a: grid(1, flat(0, 5)) } }, {}, /lies 5, 0, 0 from/],
  ["other axes", { low: { a: box([1, 3, 1]) }, high: { a: box([1, 1, 3]) } }, { distance: 0.1 }, /Y up/],
  ["a hole", { low, high: { a: grid(1, flat(0, 0, 0.9)) } }, {}, /No distance would catch most/],
  [
    "a neighbour within reach",
    { low, high: { sheet, under: grid(1, (s, t) => [t, s / 2, 0.05]), over: grid(1, (s, t) => [s, t / 2, 0.1]) } },
    { distance: 0.2 },
    /On 50% .* neighbouring part/,
  ],
  ["an inverted mesh", { low, high: { a: grid(1, (s, t) => [t, s, 0]) } }, {}, /inside out/],
  [
    "overlapping UVs",
    { low: { a: sheet, b: grid(1, flat(1), (s, t) => [s / 2, t]) } },
    {},
    /overlap on 50%.*whole tile/,
  ],
  ["overlapping materials", { low: { "a:x": sheet, "b:y": grid(1, flat(1)) } }, {}, /material=/],
  ["a part without UVs", { low: { a: sheet, bare: grid(1, flat(1), null) } }, {}, /"bare" have no UVs/],
  [
    "an unmatched low part",
    { low: { a_low: sheet, b_low: grid(1, flat(), (s, t) => [1 + s, t]) }, high: { a_high: sheet } },
    { match: "name" },
    /No high part matches "b_low"/,
  ],
  [
    "an unmatched high part",
    { low: { a_low: sheet }, high: { a_high: sheet, c_high: sheet } },
    { match: "name" },
    /No low part matches "c_high"/,
  ],
  [
    "bent polygons",
    {
      low: {
        a: {
          ...sheet,
          vn: [
            [0, 0, 1],
            [0.5, 0, 1],
            [0.5, 0, 1],
            [0, 0, 1],
          ],
        },
      },
      high: low,
    },
    {},
    /other triangles.* by 27°/,
  ],
])("%s gets one warning", async (_, meshes, props, message) => {
  expect((await baked(meshes, props)).warnings).toEqual([expect.stringMatching(message)]);
});

test.each([
  ["no UVs", { low: { a: grid(1, flat(), null) } }, {}, /"low.obj" has no UVs\. Unwrap/],
  ["UVs in one point", { low: { a: grid(1, flat(), () => [0, 0]) } }, {}, /UVs with no area/],
  ["no size", { low: { a: grid(1, () => [1, 1, 1]) } }, {}, /has no size/],
  ["no such UV set", { low }, { uvSet: 1 }, /no UV set 1\. Set uvSet to 0/],
  ["no such tile", { low }, { udim: 1004 }, /no UVs in tile 1004\. Choose udim=1001/],
  ["no such material", { low: { "a:wood": sheet } }, { material: "oak" }, /no material "oak"\. Choose one of "wood"/],
  [
    "another mesh as the cage",
    { low, high: low, cage: { a: grid(2, sphere(1)) } },
    {},
    /"cage.obj" has 8 triangles, and the low mesh 2/,
  ],
  ["a distance in pixels", { low }, { distance: "3px" }, /"distance" must be above 0/],
  ["no reach", { low }, { reach: 0 }, /"reach" must be above 0/],
])("%s is an error", async (_, meshes, props, message) => {
  expect((await failureOf(baked(meshes, props))).message).toMatch(message);
});

test("colliders and a lone part called high are not taken for the high mesh", async () => {
  const { warnings, notes } = await baked({ low: { wall_high: sheet, UCX_wall_high: grid(1, flat(1), null) } });
  expect([warnings, notes]).toEqual([[], []]);
});

test.each([
  [100, [expect.stringMatching(/scaled by 0\.01/)]],
  [1, []],
])(
  "a high mesh with no unit, at %i times the size of a low one in centimetres, is fitted to it",
  async (width, notes) => {
    const host = await testHost();
    const attribute = (...values) => ({ values: Float32Array.from(values), indices: Uint32Array.of(0, 1, 2, 0, 2, 3) });
    const part = {
      name: "",
      material: "",
      position: attribute(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0),
      uvs: [attribute(0, 0, 1, 0, 1, 1, 0, 1)],
    };
    const mesh = { read: async () => ({ parts: [part], unit: 0.01 }) };
    host.register(defineFormat({ id: "square", version: 1, description: "A square.", extensions: [".square"], mesh }));
    const high = objText({ a: grid(1, (s, t) => [width * s, width * t, 0]) });
    const files = { "low.square": Uint8Array.of(1), "high.obj": new TextEncoder().encode(high) };
    const props = { low: "low.square", high: "high.obj", size: 8, distance: 0.1 };
    const report = await host.apply(undefined, [{ plugin: "bake", props }], { files, output: "n.png" });
    expect([report.notes.map(({ message }) => message), report.warnings]).toEqual([notes, []]);
  },
);
