import { expect, test } from "vitest";
import { workspace } from "../../support/workspace.js";
import { big } from "../formats/builders.js";
import { worst } from "../formats/support.js";
import { chain, geotiff, metadata, placed, projected, SIDE, UTM } from "./geotiff.js";

const [east, south] = [(x) => 200 + 6 * x, (_, y) => 200 + 6 * y];
const SLOPE = ["slope", { relief: "auto", unit: "percent" }];
const DEGREES = { 1024: 2, 2048: 4326 };
const AT_60N = placed(10, 60, 1 / 3600, 1 / 3600, DEGREES);

async function compute(bytes, steps, name = "dem.tif") {
  const { host, write } = await workspace();
  return (await host.compute(chain(write(name, bytes), ...steps), ["made"], { bits: 32 })).made;
}
const middle = ({ data, width, height, channels }) => data[((height >> 1) * width + (width >> 1)) * channels];

// A degree at 60° is 55,800 m east and 111,412 m north on WGS 84.
test.each([
  ["metres", geotiff(east, UTM), 20],
  ["cells that are not square", geotiff(south, projected(32632, 30, 10)), 60],
  ["unsigned samples", geotiff(east, UTM, Uint16Array), 20],
  ["a scale", geotiff(east, { ...UTM, ...metadata("scale", 0.1) }, Int32Array), 2],
  ["feet both ways", geotiff(east, projected(2263)), 20],
  ["metres over feet", geotiff(east, projected(2263, 30, 30, { 4096: 5703 })), 20 / 0.3048],
  ["feet over metres", geotiff(east, { ...UTM, ...metadata("unittype", "ft") }), 20 * 0.3048],
  ["degrees, eastward", geotiff(east, AT_60N), 600 / (55800 / 3600)],
  ["degrees, southward", geotiff(south, AT_60N), 600 / (111412 / 3600)],
  ["Web Mercator at 60°", geotiff(east, placed(0, 8399738, 30, 30, { 1024: 1, 3072: 3857 })), (20 * 111319.5) / 55800],
])("relief=auto is true with %s", async (_, bytes, percent) => {
  expect(middle(await compute(bytes, [SLOPE])) / percent).toBeCloseTo(1, 3);
});

test("each row has the spacing of its own latitude", async () => {
  const { data } = await compute(geotiff(east, placed(0, 62, 4, 4, DEGREES)), [SLOPE]);
  expect(data[0] / data[15 * SIDE]).toBeCloseTo(111319.5 / 55800, 3);
});

test("an SRTM tile is placed by its name", async () => {
  const tile = big(2, 0, 9000, 18000, 0, 9000, 18000, 0, 9000, 18000);
  const { data, georeference } = await compute(tile, [SLOPE], "s61w072.SRTMGL3.hgt");
  expect(georeference.transform).toEqual([-72.25, 0.5, 0, -59.75, 0, -0.5]);
  expect(data[1]).toBeCloseTo(900000 / 27900, 2);
  await expect(compute(tile, [SLOPE], "tile.hgt")).rejects.toThrow(/no georeferencing/);
});

test.each([
  ["blur", { radius: 1 }],
  ["resize", { size: "8x32" }],
  ["resize", { size: "5x5", alignCorners: true }],
  ["transform", { crop: "2,2,9,5" }],
  ["transform", { rotate: 90, flip: "x" }],
])("slopes stay true after %s %o", async (...step) => {
  expect(middle(await compute(geotiff(east, AT_60N), [step, SLOPE]))).toBeCloseTo(600 / 15.5, 1);
});

test.each([
  [/no georeferencing/, {}, []],
  [/no georeferencing/, UTM, [["seamless", {}]]],
  [/needs elevations/, UTM, [["remap", {}]]],
  [
    /needs elevations/,
    UTM,
    [
      ["levels", {}],
      ["blur", {}],
    ],
  ],
  [/needs elevations/, { ...UTM, ...metadata("unittype", "degC") }, []],
  [/not known/, projected(4087), []],
  [/right angles/, AT_60N, [["transform", { rotate: 30 }]]],
])("relief=auto says what is missing: %s (%#)", async (message, tags, steps) => {
  await expect(compute(geotiff(east, tags), [...steps, SLOPE])).rejects.toThrow(message);
});

test.each(["normal", "hillshade", "occlusion", "curvature"])("%s with auto is as with the right number", async (id) => {
  const bytes = geotiff((x, y) => 40 * Math.sin(x) * Math.cos(y / 2), UTM);
  const [auto, number] = await Promise.all(["AUTO", 1 / 30].map((relief) => compute(bytes, [[id, { relief }]])));
  expect(worst(auto.data, number.data)).toBeLessThan(1e-4);
});

test("occlusion at the bottom of a valley does not depend on the shape of the cells", async () => {
  const steps = [["occlusion", { relief: "auto", radius: 6, falloff: 0 }]];
  for (const dx of [15, 30, 60]) {
    const valley = geotiff((x) => dx * Math.abs(x - 8), projected(32632, dx, 30));
    expect(Math.abs(middle(await compute(valley, steps)) - Math.SQRT1_2)).toBeLessThan(0.02);
  }
});

test("a number on unsigned elevations warns once, and auto does not", async () => {
  const { host, write, path } = await workspace();
  const dem = write("dem.tif", geotiff(east, UTM, Uint16Array));
  const run = (relief) =>
    host.run({ ...chain(dem, ["normal", { relief }]), outputs: [{ map: "made", path: path("n.png") }] });
  expect((await run(0.0333)).warnings).toMatchObject([{ message: expect.stringContaining("65535 metres") }]);
  expect((await run("auto")).warnings).toEqual([]);
});
