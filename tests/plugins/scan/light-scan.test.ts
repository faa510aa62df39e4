import { definePlugin } from "texmill/sdk";
import { expect, test } from "vitest";
import { ball, bumps, dome, lightFile, meanAngle, meanColorError, ring, sheet } from "../../../bench/scan-scenes.js";
import lightScan from "../../../plugins/scan/light-scan.js";
import { scan } from "../../../plugins/scan/scan.js";
import { shotsOf } from "../../../plugins/scan/shots.js";
import { scanned } from "../../support/scan.js";
import { failureOf } from "../../support/workspace.js";

const NEAR = { distance: 2.5, unequal: 0.15 };
const GENTLE = bumps(0.25, 2);

test.each([
  ["matte bumps", { shape: GENTLE }, 0.3, 1],
  ["three photos", { shape: GENTLE, lights: ring(3) }, 0.5, 1],
  ["64 photos of an odd size", { shape: GENTLE, lights: ring(64, [30, 60]), width: 37, height: 23 }, 0.3, 1],
  ["one pixel", { shape: GENTLE, width: 1, height: 1 }, 0.5, 1],
  ["shadows", { shape: bumps(0.8, 3) }, 0.6, 1],
  ["shadows and highlights", { shape: bumps(0.8, 3), shine: 0.6 }, 2, 3],
  ["a shiny ball on black", { shape: ball, shine: 0.6 }, 1.5, 3],
  ["a dome under distant lamps", { shape: dome }, 0.5, 1],
  ["a sheet under near, unequal lamps", { shape: sheet, ...NEAR }, 0.5, 1],
  ["bumps under four near, unequal lamps", { shape: GENTLE, lights: ring(4), ...NEAR }, 1, 1],
  ["a dome under near, unequal lamps", { shape: dome, ...NEAR }, 2, 4],
])("the normals and colours are found from %s", async (_, scene, degrees, steps) => {
  const { solve, points } = await scanned(scene);
  const { normal, color } = await solve();
  expect(meanAngle(normal, points)).toBeLessThan(degrees);
  expect(meanColorError(color, points)).toBeLessThan(steps);
  expect([normal, color].every(({ data }) => data.every(Number.isFinite))).toBe(true);
});

test("surface says whether a tilt is the subject's or the lamps'", async () => {
  const { solve, points, lightFile: lights } = await scanned({ shape: (x) => 0.2 * x });
  const level = points.map(() => ({ normal: [0, 0, 1] }));
  expect(meanAngle((await solve({ lights, surface: "curved" })).normal, points)).toBeLessThan(0.5);
  expect(meanAngle((await solve({ lights, surface: "flat" })).normal, level)).toBeLessThan(0.5);
});

test("lights stand evenly around in the natural order of the photos, either way round", async () => {
  const lights = ring(6, [30]).map(([x, y, z]) => [y, x, z]);
  const { solve, points, path } = await scanned({ shape: GENTLE, lights });
  const { normal } = await solve({ photos: path("shots/*.png"), azimuth: 90, elevation: 30, clockwise: true });
  expect(meanAngle(normal, points)).toBeLessThan(0.3);
});

test.each([
  ["16-bit", "png", 16, { space: "linear" }],
  ["float", "tif", 32, {}],
])("linear %s photos are read as such", async (_, extension, bits, props) => {
  const { solve, points, photos, saveImage, path } = await scanned({ shape: GENTLE, lights: ring(4) });
  for (const [index, photo] of photos.entries()) {
    const linear = Float32Array.from(photo.data, (value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
    const data = bits === 32 ? linear : Uint16Array.from(linear, (value) => 65535 * value);
    await saveImage(`linear/${index}.${extension}`, { ...photo, data, kind: "data" }, { bits });
  }
  expect(meanAngle((await solve({ photos: path("linear/*"), ...props })).normal, points)).toBeLessThan(0.4);
});

test("solving in slabs changes no byte", async () => {
  const inSlabs = definePlugin({
    ...lightScan,
    id: "in-slabs",
    process: (context) =>
      scan(context, shotsOf(context.props), { ...context.props, wanted: context.wanted, budget: 40_000 }),
  });
  const { solve, host } = await scanned({ shape: GENTLE, ...NEAR }, { threads: 1 });
  await host.register(inSlabs);
  expect(await solve(undefined, "in-slabs")).toEqual(await solve());
});

test("a light file from another computer finds its photos by name", async () => {
  const { solve, lights, nameOf, write } = await scanned({ shape: GENTLE, lights: ring(4) });
  const text = lightFile(lights, (index) => `C:\\My Scans 2\\${nameOf(index).toUpperCase()}`);
  const foreign = write("shots/b.lp", `\uFEFF${text.replaceAll("\n", "\r\n").replace(/(\d)\.(\d)/g, "$1,$2")}\r\n`);
  expect(await solve({ lights: foreign })).toEqual(await solve());
});

test("a changed photo is solved again, and photos out of order give a warning", async () => {
  const { host, project, path, photos, saveImage } = await scanned({ shape: bumps(0.8) });
  const run = () => host.run({ ...project(), outputs: [{ map: "scan", path: path("normal.png") }] });
  expect((await run()).warnings).toEqual([]);
  for (const [index, other] of [4, 1, 6, 3, 0, 5, 2].entries())
    await saveImage(`shots/${index + 8}.png`, photos[other]);
  expect((await run()).warnings).toMatchObject([{ message: expect.stringMatching(/fit their lights badly/) }]);
});

test.each([
  ["too few lights", "2\n8.png 1 0 1\n9.png 0 1 1", /b\.lp.*3 to 64 photos.*there are 2\. Add photos/],
  ["lights in a plane", "3\n8.png 1 0 1\n9.png 0 0 1\n10.png -1 0 1", /b\.lp.*one plane.*Add photos/],
  ["unlike sizes", "3\n8.png 1 0 1\n9.png 0 1 1\nsmall.png -1 0 1", /8\.png is 8x6, but small\.png is 2x2\. Take/],
  ["a wrong count", "4\n8.png 1 0 1\n9.png 0 1 1\n10.png -1 0 1", /Line 1: It counts 4 photos, but lists 3/],
  ["a missing photo", "3\n8.png 1 0 1\n9.png 0 1 1\nx.png -1 0 1", /Line 4: There is no photo "x\.png"/],
  ["a repeated photo", "3\n8.png 1 0 1\n9.png 0 1 1\n8.png -1 0 1", /Line 4: 8\.png is on line 2 too/],
  ["a word for a number", "3\n8.png 1 up 1", /Line 2: "up" is no number/],
  ["a light from behind", "3\n8.png 1 0 -1", /Line 2: .*behind the surface/],
])("a light file with %s is refused", async (_, text, message) => {
  const { solve, write, saveImage } = await scanned({ shape: sheet, lights: ring(3), width: 8, height: 6 });
  await saveImage("shots/small.png", { width: 2, height: 2, channels: 1, data: new Uint8Array(4) });
  expect((await failureOf(solve({ lights: write("shots/b.lp", text) }))).message).toMatch(message);
});

test("photos need three lights that are not in one plane, given in one way", async () => {
  const { solve, path, lightFile: lights } = await scanned({ shape: sheet, lights: ring(3), width: 8, height: 6 });
  const refusal = async (props) => (await failureOf(solve(props))).message;
  const photos = path("shots/*.png");
  expect(await refusal({ photos: path("shots/1*.png") })).toMatch(/there is 1\. Add photos/);
  for (const elevation of [0, 90]) expect(await refusal({ photos, elevation })).toMatch(/one plane/);
  expect(await refusal({ photos, lights })).toMatch(/not both/);
  expect(await refusal({})).toMatch(/Give lights=FILE\.lp/);
});
