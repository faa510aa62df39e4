import { definePlugin, noise as noiseAt, vec3 } from "texmill/sdk";
import { assertClose, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { failureOf } from "../../support/workspace.js";
import { correlation, crop, mean, seam, steps } from "./measures.js";

const noise = (props, result) => runPlugin("noise", { props, result });
const TYPES = ["perlin", "simplex", "value", "billow", "ridged", "voronoi", "cylinders", "spheres"];

test("it makes a 16-bit height, which tiles as asked or as the projection does", async () => {
  expect(await noise({ size: 4, tile: "y" })).toMatchObject({ kind: "height", bits: 16, tile: "y", channels: 1 });
  expect((await noise({ size: 4, projection: "sphere" })).tile).toBe("x");
  expect((await noise({ size: 4, projection: "sphere", bounds: "0,0,90,45" })).tile).toBe("none");
  expect((await noise({ size: 4, projection: "cylinder", tile: "y" })).tile).toBe("xy");
});

test.each(TYPES)("tiling %s with turbulence goes on as itself in the next tile", async (type) => {
  const props = { type, size: "90x60", tile: "xy", frequency: 4.4, lacunarity: 2.3, octaves: 3, turbulencePower: 0.05 };
  const first = await noise({ ...props, bounds: "0,0,1.5,1" });
  assertClose(await noise({ ...props, bounds: "3,-1,4.5,0" }), first, 1e-4);
  expect(seam(first)).toBeLessThan(1.2);
});

test.each(["perlin", "simplex", "voronoi"])("%s is not stretched on a map that is not square", async (type) => {
  const map = await noise({ type, size: "900x300", tile: "xy", frequency: 41, octaves: 1 });
  expect(mean(steps(map, 1, 0)) / mean(steps(map, 0, 1))).toBeCloseTo(1, 0.8);
});

test.each([...TYPES.slice(0, -1), "white", "checker"])("chunks of %s join ten million units out", async (type) => {
  const chunk = (size, x0, x1) =>
    noise({ type, size, frequency: 3.1, octaves: 4, turbulencePower: 0.05, bounds: [x0, -1e7, x1, 1 - 1e7] });
  const whole = await chunk("64x32", 1e7, 1e7 + 2);
  assertClose(await chunk("32x32", 1e7 + 1, 1e7 + 2), crop(whole, 32, 0, 32, 32), 1e-4);
  expect(Math.abs(correlation(crop(whole, 0, 0, 32, 32).data, crop(whole, 32, 0, 32, 32).data))).toBeLessThan(0.99);
});

test.each([
  [
    "sphere",
    "20,-30,110,60",
    (u, v) => [20 + 90 * u, Math.sin(((60 - 90 * v) * Math.PI) / 180), Math.cos(((60 - 90 * v) * Math.PI) / 180)],
  ],
  ["cylinder", "-90,2,45,3", (u, v) => [-90 + 135 * u, 2 + v, 1]],
])("a %s within %s shows the 3D noise at its surface", async (projection, bounds, surface) => {
  const map = await noise({ projection, bounds, size: "5x3", frequency: 2, octaves: 2 });
  for (const [x, y] of [
    [0, 0],
    [4, 1],
    [2, 2],
  ]) {
    const [degrees, height, radius] = surface((x + 0.5) / 5, (y + 0.5) / 3);
    const angle = (degrees * Math.PI) / 180;
    const kernel = () =>
      noiseAt(vec3(radius * Math.sin(angle), height, radius * Math.cos(angle)), { frequency: 2, octaves: 2 });
    const probe = definePlugin({
      id: "probe",
      version: 1,
      description: "Probes.",
      output: { width: 1, height: 1 },
      kernel,
    });
    assertClose(crop(map, x, y, 1, 1), await runPlugin(probe), 1e-5);
  }
});

test("a turbulent sphere closes at the date line and the poles", async () => {
  const { data } = await noise({
    projection: "sphere",
    size: "512x256",
    frequency: 1,
    octaves: 2,
    turbulencePower: 0.1,
  });
  const spread = (values) => Math.max(...values) - Math.min(...values);
  const row = (y) => data.subarray(512 * y, 512 * (y + 1));
  expect(Math.max(spread(row(0)), spread(row(255)))).toBeLessThan(0.1 * spread(row(128)));
  expect(mean(Array.from({ length: 256 }, (_, y) => Math.abs(row(y)[0] - row(y)[511])))).toBeLessThan(0.02);
});

test("a hundred metres of a planet are as smooth as the whole", async () => {
  const props = { projection: "sphere", size: "256x1", bounds: "100,40,100.001,40.001", frequency: 1e5, octaves: 1 };
  const { data } = await noise(props);
  const curvature = data.subarray(2).map((h, x) => Math.abs(h - 2 * data[x + 1] + data[x]));
  expect(Math.max(...curvature)).toBeLessThan(5e-4);
  expect(Math.max(...data) - Math.min(...data)).toBeGreaterThan(0.05);
});

test("the largest noise that passes the check fits a kernel", async () => {
  const props = { size: 1, projection: "cylinder", tile: "y", persistence: 1 };
  await expect(noise({ ...props, octaves: 16, type: "voronoi", feature: "edges" })).resolves.toBeDefined();
  await expect(noise({ ...props, octaves: 11, type: "simplex", erosion: 1 })).resolves.toBeDefined();
});

test.each([
  [{ bounds: "0,0,0,1" }, /no area/],
  [{ projection: "sphere", tile: "xy" }, /cannot tile in y/],
  [{ projection: "sphere", bounds: "-90,-180,90,180" }, /west,south,east,north/],
  [{ projection: "cylinder", tile: "x", bounds: "0,0,90,1" }, /spans 90/],
  [{ projection: "sphere", type: "simplex", erosion: 1, octaves: 16 }, /Lower "octaves"/],
])("%j is a mistake in the project", async (props, message) => {
  expect(await failureOf(noise({ size: 4, ...props }))).toMatchObject({
    code: "invalid",
    message: expect.stringMatching(message),
  });
});

test.each(["perlin", "white", "spheres"])("turbulent %s loops, and each frame tiles", async (type) => {
  const frame = (phase) => noise({ type, phase, size: 48, octaves: 2, tile: "xy", turbulencePower: 0.1 });
  const [first, later] = [await frame(0), await frame(0.4)];
  assertClose(await frame(1), first, 0);
  expect(correlation(first.data, later.data)).toBeLessThan(0.9);
  expect(seam(later)).toBeLessThan(1.2);
});

test("the derivatives are per unit of space, with y down, and follow turbulence", async () => {
  const props = { size: 8, octaves: 2, turbulencePower: 0.1, turbulenceRoughness: 2, phase: 0.2 };
  const movedBy = (dx, dy) => noise({ ...props, bounds: [dx, dy, 2 + dx, 2 + dy] });
  const step = 2e-4;
  const pairs = [
    [await movedBy(step, 0), await movedBy(-step, 0)],
    [await movedBy(0, step), await movedBy(0, -step)],
  ];
  const map = await noise({ ...props, bounds: "0,0,2,2" }, "derivatives");
  expect(map).toMatchObject({ kind: "data", bits: 32 });
  const slopesAt = (x, y) => pairs.map(([to, from]) => (pixelAt(to, x, y)[0] - pixelAt(from, x, y)[0]) / (2 * step));
  assertClose(map, (x, y) => [...slopesAt(x, y), 0], 0.02);
});

test("derivatives that are too large for a kernel say what to lower", async () => {
  const props = { size: 2, projection: "sphere", phase: 0, octaves: 6, erosion: 1 };
  await expect(noise(props, "derivatives")).rejects.toThrow(/Lower "octaves"/);
});

test("the point of a cell is its u and v, within the map where that tiles", async () => {
  const square = await noise({ type: "voronoi", size: "16x8", bounds: "5,1,7,2", frequency: 2, jitter: 0 }, "point");
  assertClose(square, (x, y) => [(Math.floor(x / 4) + 0.5) / 4, (Math.floor(y / 4) + 0.5) / 2, 0]);
  const { data } = await noise({ type: "voronoi", size: 64, tile: "xy" }, "point");
  expect(data.every((part) => part >= 0 && part < 1)).toBe(true);
  expect(new Set(data.filter((_, index) => index % 3 === 0).map((u) => Math.round(u * 1e4))).size).toBe(16);
});

test("on a sphere, the point of a cell is as far away as f1 says", async () => {
  const props = { size: "16x8", projection: "sphere" };
  const cells = { ...props, type: "voronoi", frequency: 2 };
  const inputs = { a: await noise(cells, "point") };
  const map = await runPlugin("expression", { props: { ...props, code: "min(1, 2 * distance(a, p))" }, inputs });
  assertClose(map, await noise(cells), 1e-5);
});
