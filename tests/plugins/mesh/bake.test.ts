import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { baked, cube, degreesFrom, flat, grid, ripples, sphere, worst } from "../../support/bake.js";
import { failureOf } from "../../support/workspace.js";

const ALL = "normal objectNormal height occlusion bentNormal curvature thickness position id color coverage".split(" ");
const low = { sheet: grid(1, flat()) };
const high = { ripples: grid(64, ripples) };
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

test("normals, height and position are those of the high surface", async () => {
  const maps = await baked({ low, high }, { distance: 0.05 }, ["normal", "objectNormal", "height", "position"]);
  for (const map of [maps.normal, maps.objectNormal])
    expect(worst(map, ({ u, v, value }) => degreesFrom(value, ripples(u, v).slice(3)))).toBeLessThan(0.05);
  expect(worst(maps.height, ({ u, v, value }) => value[0] - 0.5 - ripples(u, v)[2] / 0.1)).toBeLessThan(1e-3);
  expect(worst(maps.position, ({ u, v, value: [x, y] }) => Math.hypot(x - u, y - v))).toBeLessThan(1e-4);
  expect([maps.warnings, maps.notes]).toEqual([[], []]);
});

test.each([
  ["tiny", 1e-4, 0],
  ["huge", 1e5, 0],
  ["far from the origin", 1, 1000],
])("a model that is %s bakes alike", async (_, scale, shift) => {
  const moved = (surface) => (s, t) => surface(s, t).map((value, at) => (at < 3 ? value * scale + shift : value));
  const meshes = { low: { sheet: grid(1, moved(flat())) }, high: { ripples: grid(64, moved(ripples)) } };
  const { normal, occlusion, warnings } = await baked(meshes, {}, ["normal", "occlusion"]);
  expect(worst(normal, ({ u, v, value }) => degreesFrom(value, ripples(u, v).slice(3)))).toBeLessThan(0.1);
  expect(worst(occlusion, ({ value }) => 1 - value[0])).toBeLessThan(0.06);
  expect(warnings).toEqual([]);
});

test("mirrored halves that share their UVs get the map that shades both", async () => {
  const ridge = (s, t) => [2 * s - 1, t, 0.05 * Math.cos(3 * (2 * s - 1)), 0.15 * Math.sin(3 * (2 * s - 1)), 0, 1];
  const halves = [grid(1, flat(0, -1), (s, t) => [1 - s, t]), grid(1, flat())];
  for (const sheet of [halves, halves[0], halves[1]]) {
    const { normal } = await baked({ low: { sheet }, high: { ridge: grid(64, ridge) } }, { distance: 0.1 });
    expect(worst(normal, ({ u, v, value }) => degreesFrom(value, ridge((u + 1) / 2, v).slice(3)))).toBeLessThan(0.05);
  }
});

test("a hard-edged cube sees all of a ball inside it", async () => {
  const { normal, warnings, notes } = await baked(
    { low: { cube: cube() }, high: { ball: grid(48, sphere(0.9)) } },
    { size: "96x16" },
  );
  const towardCenter = ({ u, v, value }) => degreesFrom(value, [2 * ((6 * u) % 1) - 1, 2 * v - 1, 1]);
  expect(worst(normal, towardCenter)).toBeLessThan(0.2);
  expect(warnings).toEqual([]);
  expect(notes).toEqual([expect.stringMatching(/distance is 0\.9/)]);
});

test("a ball above the ground hides its form factor, and bends the light away", async () => {
  const scene = { low, high: { ground: grid(1, flat(0, -2, 5)), ball: grid(64, sphere(0.25, [0.5, 0.5, 0.4])) } };
  for (const samples of [1, 2]) {
    const { occlusion, bentNormal } = await baked(scene, { distance: 0.01, rays: 512, reach: 9, samples }, [
      "occlusion",
      "bentNormal",
    ]);
    const errors = occlusion.texels.map(
      ({ u, v, value }) => value[0] - 1 + (0.25 ** 2 * 0.4) / Math.hypot(u - 0.5, v - 0.5, 0.4) ** 3,
    );
    expect(Math.abs(mean(errors))).toBeLessThan(0.002);
    // Random rays would be off by 0.017.
    expect(Math.sqrt(mean(errors.map((error) => error ** 2)))).toBeLessThan(0.006);
    expect(bentNormal.at(4, 16)[0]).toBeLessThan(0.45);
    expect(bentNormal.at(16, 4)[1]).toBeGreaterThan(0.55);
  }
  const { occlusion } = await baked(scene, { distance: 0.01, reach: 0.14 }, ["occlusion"]);
  expect(worst(occlusion, ({ value }) => value[0] - 1)).toBe(0);
});

test("a coarse ball does not shade itself, and shows no triangles in its curvature", async () => {
  const ball = grid(12, (s, t) => sphere(1)(s, 0.02 + 0.96 * t));
  const maps = await baked({ low: { ball } }, { size: 64 }, ["normal", "occlusion", "bentNormal", "curvature"]);
  for (const map of [maps.normal, maps.bentNormal])
    expect(worst(map, ({ value }) => degreesFrom(value, [0, 0, 1]))).toBeLessThan(0.01);
  expect(worst(maps.occlusion, ({ value }) => value[0] - 1)).toBe(0);
  const values = maps.curvature.texels.map(({ value }) => value[0]);
  expect(Math.min(...values)).toBeGreaterThan(0.53);
  expect(Math.max(...values) - Math.min(...values)).toBeLessThan(0.02);
});

test("curvature runs on smoothly from one large triangle to the next", async () => {
  const arch = (s, t) => [s, t, -(s ** 3) / 3, s ** 2 / Math.hypot(s ** 2, 1), 0, 1 / Math.hypot(s ** 2, 1)];
  const { curvature } = await baked({ low: { arch: grid(4, arch) } }, { size: 64, rays: 256 }, ["curvature"]);
  const row = Array.from({ length: 30 }, (_, x) => curvature.at(x + 4, 24)[0]);
  const steps = row.slice(1).map((value, x) => value - row[x]);
  expect(Math.max(...steps)).toBeLessThan(2 * mean(steps));
});

test("a ray that starts inside a neighbour passes out of it", async () => {
  const meshes = { low, high: { ...high, neighbour: grid(1, (s, t) => [t, s, 0.07]) } };
  const { height } = await baked(meshes, { distance: 0.1 }, ["height"]);
  expect(worst(height, ({ u, v, value }) => value[0] - 0.5 - ripples(u, v)[2] / 0.2)).toBeLessThan(1e-3);
});

test("curvature is bright on a hard edge, dark in a crease and grey elsewhere", async () => {
  const inverted = cube().map(({ faces, ...side }) => ({ ...side, faces: faces.map((face) => face.toReversed()) }));
  for (const [sides, sign] of [
    [cube(), 1],
    [inverted, -1],
  ]) {
    const { curvature } = await baked({ low: { sides } }, { size: "192x32", radius: 0.3 }, ["curvature"]);
    expect(sign * (curvature.at(0, 16)[0] - 0.5)).toBeGreaterThan(0.3);
    expect(curvature.at(16, 16)[0]).toBe(0.5);
  }
});

test("thickness is the mean chord: four thirds of a ball's radius", async () => {
  const { thickness } = await baked({ low: { ball: grid(48, sphere(1)) } }, { reach: 4 }, ["thickness"]);
  expect(worst(thickness, ({ value }) => value[0] - 1 / 3)).toBeLessThan(0.012);
});

test("colour comes from the texture, the vertices or the material, and each part has an id", async () => {
  const image = Object.assign(new PNG({ width: 1, height: 2 }), {
    data: Buffer.from([255, 0, 0, 255, 0, 0, 128, 255]),
  });
  const looks = "newmtl photo\nKd 0.1 0.1 0.1\nmap_Kd skin.png\nnewmtl green\nKd 0 1 0\n";
  const files = { "looks.mtl": new TextEncoder().encode(looks), "skin.png": PNG.sync.write(image) };
  const third = (at) => grid(1, (s, t) => [(at + s) / 3, t, 0]);
  const painted = { ...third(2), v: third(2).v.map((point) => [...point, 1, 0.4, 0]) };
  const meshes = { low, high: { "a:photo": third(0), "b:green": third(1), c: painted } };
  const { color, id } = await baked(meshes, { size: "6x2" }, ["color", "id"], { files, bits: 8 });
  expect([color.at(0, 0), color.at(0, 1), color.at(3, 0), color.at(5, 0)]).toEqual([
    [255, 0, 0],
    [0, 0, 128],
    [0, 255, 0],
    [255, 102, 0],
  ]);
  const mixed = await baked(meshes, { size: 7, samples: 3 }, ["id"], { files, bits: 8 });
  for (const { texels } of [id, mixed.id]) expect(new Set(texels.map(({ value }) => String(value))).size).toBe(3);
});

test("islands are anti-aliased, and padded as far as asked", async () => {
  const meshes = { low: { sheet: grid(1, flat(), (s, t) => [(8.5 + 15.5 * s) / 32, t]) }, high };
  const { coverage, height } = await baked(meshes, { samples: 4, padding: 3 }, ["coverage", "height"]);
  expect([7, 8, 9, 23, 24].map((x) => coverage.at(x, 5)[0])).toEqual([0, 0.5, 1, 1, 0]);
  expect([4, 5, 26, 27].map((x) => height.at(x, 2))).toEqual([[0.5], height.at(8, 2), height.at(23, 2), [0.5]]);
  const unlimited = (await baked(meshes, {}, ["height"])).height;
  expect(unlimited.at(31, 2)).toEqual(unlimited.at(23, 2));
});

test("the outermost hit counts, unless a name or a cage keeps it out", async () => {
  const meshes = {
    low: { Belt_low: low.sheet },
    high: { "belt_HIGH.001": grid(1, flat(0.01)), Buckle_high: grid(1, flat(0.03)) },
  };
  const heightWith = async (more, props) =>
    (await baked({ ...meshes, ...more }, { distance: 0.05, ...props }, ["height"])).height.at(9, 9)[0];
  expect(await heightWith()).toBeCloseTo(0.8, 4);
  expect(await heightWith({}, { match: "name" })).toBeCloseTo(0.6, 4);
  expect(await heightWith({ cage: { cage: grid(1, flat(0.02), null) } })).toBeCloseTo(0.6, 4);
  const inOneFile = await baked({ low: { ...meshes.low, ...meshes.high } }, { distance: 0.05 }, ["height"]);
  expect(inOneFile.height.at(9, 9)[0]).toBeCloseTo(0.8, 4);
});

test("of two faces in one place, the one that faces out is baked", async () => {
  const back = grid(1, (s, t) => [t, s, 0]);
  for (const sides of [
    [back, low.sheet],
    [low.sheet, back],
  ]) {
    const { normal } = await baked({ low, high: { sides } });
    expect(worst(normal, ({ value }) => degreesFrom(value, [0, 0, 1]))).toBeLessThan(0.01);
  }
});

test("the distance that is found reaches a detail that floats above the surface", async () => {
  const { height, notes } = await baked(
    { low, high: { plate: grid(1, flat()), bolt: grid(1, flat(0.03, 0.45, 0.1)) } },
    {},
    ["height"],
  );
  const distance = Number(/distance is ([\d.]+),/.exec(notes[0])[1]);
  expect(2 * distance * (height.at(16, 16)[0] - 0.5)).toBeCloseTo(0.03, 4);
});

test("a tile or a material is baked alone", async () => {
  const tiled = (u, z) => grid(1, flat(z), (s, t) => [u + s, t]);
  const meshes = { low: { "a:wood": tiled(0, 0), "b:iron": tiled(0, 0.01), "c:iron": tiled(1, 0.02) }, high: low };
  const heightWith = async (props) =>
    (await baked(meshes, { distance: 0.05, ...props }, ["height"])).height.at(3, 3)[0];
  expect(await heightWith({ material: "wood" })).toBeCloseTo(0.5, 4);
  expect(await heightWith({ material: "iron" })).toBeCloseTo(0.4, 4);
  expect(await heightWith({ udim: 1002 })).toBeCloseTo(0.3, 4);
  const { coverage } = await baked({ low: { below: grid(1, flat(), (s, t) => [s, t - 1]) } }, {}, ["coverage"]);
  expect(worst(coverage, ({ value }) => value[0] - 1)).toBe(0);
});

test("every result has the same bytes for any thread count, alone or with the others", async () => {
  const meshes = {
    low: { cube: cube() },
    high: { ball: grid(170, sphere(0.9)), moon: grid(9, sphere(0.3, [0.7, 0.7, 0])) },
  };
  const props = { size: "192x96", samples: 2, rays: 16 };
  const [alone, shared] = [
    await baked(meshes, props, ALL, { threads: 1 }),
    await baked(meshes, props, ALL, { threads: 3 }),
  ];
  const bytes = ({ data }) => Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  for (const name of ALL) expect(bytes(alone[name]).equals(bytes(shared[name])), name).toBe(true);
  for (const name of ["curvature", "thickness"])
    expect(bytes((await baked(meshes, props, [name]))[name]).equals(bytes(alone[name]))).toBe(true);
});

test("a bake reports its progress, and can be cancelled on the way", async () => {
  const control = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0.2 && fraction < 0.9 && control.abort();
  const error = await failureOf(
    baked({ low, high }, { size: 768, samples: 4 }, ["height"], { signal: control.signal, onProgress }),
  );
  expect(error.code).toBe("cancelled");
});
