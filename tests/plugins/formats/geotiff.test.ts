import { fromArrayBuffer } from "geotiff";
import { expect, test } from "vitest";
import { readLayout } from "../../../plugins/formats/tiff/layout.js";
import { readTags } from "../../../plugins/formats/tiff/tags.js";
import { chain, geotiff, metadata, placed, UTM } from "../terrain/geotiff.js";
import { tiff, tiffSample } from "./builders.js";
import { formats, paint } from "./support.js";

const ramp = (x) => 200 + 6 * x;
const asFile = (bytes) => ({
  length: bytes.length,
  read: async (offset, length) => new Uint8Array(bytes.subarray(offset, offset + length)),
});

async function through(bytes, steps, output = {}) {
  const { host, write, path, read, loadImage } = await formats();
  await host.run({
    ...chain(write("a.tif", bytes), ...steps),
    outputs: [{ map: "made", path: path("b.tif"), ...output }],
  });
  return { bytes: read("b.tif"), tags: await readTags(asFile(read("b.tif"))), map: await loadImage("b.tif") };
}

test.each([
  [
    ["slope", {}],
    [30, 30, 0],
    [5e5, 5e6],
  ],
  [
    ["resize", { size: "8x32" }],
    [60, 15, 0],
    [5e5, 5e6],
  ],
  [
    ["resize", { size: 4, alignCorners: true }],
    [150, 150, 0],
    [5e5 - 60, 5e6 + 60],
  ],
  [
    ["transform", { crop: "2,3,4,4" }],
    [30, 30, 0],
    [5e5 + 60, 5e6 - 90],
  ],
])("a TIFF is in its place after %j", async (step, scale, corner) => {
  const { tags } = await through(geotiff(ramp, UTM), [step]);
  expect(tags).toMatchObject({
    ModelPixelScale: scale,
    ModelTiepoint: [0, 0, 0, ...corner, 0],
    GeoKeyDirectory: UTM[34735],
  });
});

test("a turned map gets a matrix, and samples at points keep their tie point", async () => {
  const turned = await through(geotiff(ramp, UTM), [["transform", { rotate: 90 }]]);
  expect(turned.map.georeference.transform.map((value) => value + 0)).toEqual([5e5 + 480, 0, -30, 5e6, -30, 0]);
  const points = await through(geotiff(ramp, placed(10, 60, 1 / 3600, 1 / 3600, { 1024: 2, 1025: 2 })), []);
  expect(points.tags.ModelTiepoint).toEqual([0, 0, 0, 10, 60, 0]);
});

test("a value scale is written for the new depth, and only while it holds", async () => {
  const scaled = geotiff(ramp, { ...UTM, ...metadata("scale", 0.1) }, Uint16Array);
  expect((await through(scaled, [["blur", {}]])).tags.GDAL_METADATA).toContain('"scale">0.1<');
  expect((await through(scaled, [], { bits: 32 })).tags.GDAL_METADATA).toContain('"scale">6553.5<');
  expect((await through(scaled, [["remap", {}]])).map.georeference).toMatchObject({ elevation: undefined });
});

test.each(["none", "deflate"])("holes are written as a mask or a marker, with compression=%s", async (compression) => {
  const holed = geotiff((x, y) => (x + y === 0 ? -1 : 7), { ...UTM, 42113: "-1" });
  const { bytes } = await through(holed, [], { write: { compression } });
  const mask = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage(1);
  expect([...(await mask.readRasters())[0].subarray(0, 3)]).toEqual([0, 1, 1]);
  const { tags, map } = await through(holed, [], { write: { compression, noData: -9999 } });
  expect([tags.noData, tags.SamplesPerPixel[0], ...map.data.subarray(0, 4)]).toEqual([-9999, 1, 7, 0, 7, 1]);
  await expect(through(holed, [], { bits: 16, write: { noData: -1 } })).rejects.toThrow(/cannot hold noData/);
});

const LOWEST = -3.4028234663852886e38;
test.each([
  ["-3.4028234663852886e+38", LOWEST],
  ["-3.40282e+38", LOWEST],
  ["-3.402823e+038", LOWEST],
  ["-1.7976931348623157e+308", LOWEST],
  ["-1.79769313486232e+308", -Number.MAX_VALUE, Float64Array],
  ["-1.#INF", -Infinity],
  ["1.#QNAN", Number.NaN],
  ["nan", Number.NaN],
  [" -9999,0", -9999],
  ["-2.14748e+09", -(2 ** 31), Int32Array],
  ["65535", 65535, Uint16Array],
])("the marker %s clears its pixels and no others", async (marker, value, Type = Float32Array) => {
  const bytes = geotiff(
    (x) => (x === 0 ? value : x === 1 ? 1 : Type === Uint16Array ? 65534 : -1),
    { 42113: marker },
    Type,
  );
  const { data } = await (await formats()).decode("a.tif", bytes, 32);
  expect([data[1], data[3], data[5]]).toEqual([0, 1, 1]);
});

const heights = paint(20, 18, (x, y) => 100 + 3 * x + y * y, Float32Array).data;
test.each(["zstd", "lerc", "lerc-deflate"])("%s is read exactly", async (name) => {
  expect(await (await formats()).samples("a.tif", tiffSample(name), 32)).toEqual([...heights]);
});

test("LERC's mask is no data in floats, and alpha in bytes", async () => {
  const { samples } = await formats();
  const holed = await samples("a.tif", tiffSample("lerc-zstd-hole"), 32);
  expect([...heights].flatMap((height, at) => (holed[2 * at] === height && holed[2 * at + 1] ? [] : at))).toEqual([22]);
  const rgba = paint(20, 18, (x, y) => (x > 4 ? [9 * x, 14 * y, 7, 255] : [0, 0, 0, 0]));
  expect(await samples("b.tif", tiffSample("lerc-rgba"))).toEqual([...rgba.data]);
});

test("a header has the record of a map's kind, and the profile", async () => {
  const normal = { ...paint(1, 1, () => [128, 128, 255]), kind: "normal", coords: "directx" };
  const { bytes } = await (await formats()).encode("a.tif", normal);
  expect((await readLayout(asFile(bytes))).header).toMatchObject({ kind: "normal", coords: "directx" });
  const profile = Uint8Array.from({ length: 3000 }, (_, index) => index);
  expect((await readLayout(asFile(tiff({ width: 1, tags: { 34675: profile } }, [1])))).header.profile).toEqual(profile);
});
