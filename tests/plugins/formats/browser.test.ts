import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import sharp from "sharp";
import { expect, test } from "vitest";
import { browserPath } from "../../support/browser.js";
import { describeWith } from "../../support/needs.js";
import { generator, randomRaster } from "../../support/random.js";
import { join } from "./builders.js";
import { bundle, openFormats } from "./in-browser.js";
import { FILES, UNCHECKED } from "./samples.js";
import { paint, worst } from "./support.js";
import * as node from "./without-host.js";

const rgba = paint(40, 72, (x, y) => [6 * x, 3 * y, 200 - 2 * y, x < 8 ? 0 : 6 * x]);
const rgb = paint(40, 72, (x, y) => [6 * x, 3 * y, 200 - 2 * y]);
const grey = paint(40, 72, (x, y) => 2 * x + y);
const deep = randomRaster(21, 70, 4, 16);
const floats = paint(70, 70, (x, y) => x * y - 99, Float32Array);
const open = (raster) => sharp(raster.data, { raw: raster });
const frames = () => sharp(rgba.data, { raw: { ...rgba, pageHeight: 24 } });
const turned = (format, options) =>
  [2, 3, 4, 5, 6, 7, 8].map((orientation) => [
    `turned-${orientation}.${format}`,
    open(rgb).withMetadata({ orientation }).toFormat(format, options),
  ]);

const VARIANTS = [
  ["plain.png", open(rgba).png({ adaptiveFiltering: true })],
  ["interlaced.png", open(rgba).png({ progressive: true })],
  ["palette.png", open(rgba).png({ palette: true, colours: 16 })],
  ["grey.jpg", open(grey).toColourspace("b-w").jpeg()],
  ["progressive.jpg", open(rgb).jpeg({ progressive: true, chromaSubsampling: "4:4:4" })],
  ["profile.jpg", open(rgb).withIccProfile("p3").jpeg()],
  ["tiles.tif", open(rgb).tiff({ compression: "jpeg", tile: true, tileWidth: 32, tileHeight: 32 })],
  ["rgb.tif", open(rgb).tiff({ compression: "jpeg", quality: 95 })],
  ["grey.tif", open(grey).toColourspace("b-w").tiff({ compression: "jpeg" })],
  ["lossless.webp", open(rgba).webp({ lossless: true, exact: true })],
  ["lossy.webp", open(rgba).webp()],
  ["frames.webp", frames().webp({ lossless: true })],
  ["lossy-frames.webp", frames().webp()],
  ["interlaced.gif", open(rgba).gif({ progressive: true })],
  ["frames.gif", frames().gif()],
  ["few.gif", open(grey).gif({ colours: 4 })],
  ["alpha.avif", open(rgba).avif({ lossless: true, effort: 0 })],
  ...[10, 12].map((bitdepth) => [`${bitdepth}.avif`, open(deep).avif({ lossless: true, effort: 0, bitdepth })]),
  ["frames.avif", { toBuffer: () => readFileSync(new URL("avif-samples/three-frames.avif", import.meta.url)) }],
  ...turned("jpeg"),
  ...turned("webp"),
  ...turned("avif", { lossless: true, effort: 0 }),
];

const WRITTEN = [
  ["a.png", deep, { compression: "fast" }],
  ["a.png", grey, { compression: "fast" }],
  ["a.png", rgba, { compression: "small" }],
  ["a.tif", deep, { compression: "none" }],
  ["a.tif", floats, { compression: "deflate" }],
  ["a.exr", floats, { half: true }],
  ["a.tga", rgba, { compression: "rle" }],
  ["a.bmp", rgba],
  ["a.dds", rgba, { compression: "auto", mipmaps: true }],
  ["a.hgt", floats],
  ["a.r32", floats, { endian: "big", origin: "bottom-left" }],
  ["a.webp", rgba],
  ["a.webp", rgb],
];

const chunks = await bundle(`export * from "./tests/plugins/formats/without-host.ts";`);

/** The bytes of each of `FILES`. */
const samples = () =>
  Promise.all(
    FILES.map(async ([name, variant, make]) => {
      const encode = (path, raster, { write }) => node.encode(path, raster, { compression: "auto", ...write });
      return { name, label: `${name} ${variant}`, bytes: await make({ encode }) };
    }),
  );

function expectSame({ data, ...facts }, { data: wanted, ...wantedFacts }, label) {
  expect.soft(facts, label).toEqual(wantedFacts);
  expect.soft(worst(data ?? [], wanted), label).toBe(0);
}

test("the bundle names no file beside itself, and no module of Node's", () => {
  for (const [name, text] of chunks) expect(/import\.meta|["']node:/.exec(text)?.[0], name).toBeUndefined();
});

test("a page that only defines a plugin carries no zlib", async () => {
  const text = (await bundle(`export { definePlugin } from "texmill/sdk";`)).get("entry.js");
  expect(text).not.toMatch(/incorrect header check|unexpected end of file/);
});

describeWith(browserPath, "Chromium", () => {
  test.each([false, true])("files read as in Node (isolated: %s)", async (isolated) => {
    const browser = await openFormats(chunks, isolated);
    for (const { name, label, bytes } of await samples()) {
      expectSame(await browser.decode(name, bytes), await node.decode(name, bytes), label);
    }
    for (const [name, image] of VARIANTS) {
      const bytes = await image.toBuffer();
      expectSame(await browser.decode(name, bytes), await node.decode(name, bytes), name);
    }
  });

  test.each([false, true])("what is written holds Node's pixels (isolated: %s)", async (isolated) => {
    const browser = await openFormats(chunks, isolated);
    for (const [name, raster, props] of WRITTEN) {
      const [ours, theirs] = [await browser.encode(name, raster, props), await node.encode(name, raster, props)];
      const wanted = await node.decode(name, theirs.bytes, props);
      expectSame(await node.decode(name, ours.bytes, props), wanted, name);
      expectSame(await browser.decode(name, ours.bytes, props), wanted, name);
    }
    const stripes = paint(16, 16, (x) => (x % 2 ? [200, 100, 128] : [60, 160, 200]));
    for (const [name, raster] of [
      ["a.jpg", stripes],
      ["a.jpg", grey],
      ["a.webp", rgba],
    ]) {
      const { bytes } = await browser.encode(name, raster, { quality: 95 });
      expect(worst((await node.decode(name, bytes)).data, raster.data), name).toBeLessThan(8);
    }
  });

  test.each([false, true])("a large PNG streams, and fetches little (isolated: %s)", async (isolated) => {
    const browser = await openFormats(chunks, isolated);
    const large = randomRaster(2100, 2100, 1, 8);
    const { bytes } = await browser.encode("a.png", large, { compression: "fast" });
    expect(Buffer.compare((await browser.decode("a.png", bytes)).data, large.data)).toBe(0);
    expect(browser.fetched.reduce((sum, text) => sum + gzipSync(text).length, 0)).toBeLessThan(60_000);
  });

  test("a file that is cut off is refused, and other damage gives a result or a checked error", async () => {
    const [browser, next] = [await openFormats(chunks, false), generator()];
    for (const { name, label, bytes } of await samples()) {
      for (const share of [0.1, 0.5, 0.85]) {
        const { error } = await browser.decode(name, bytes.subarray(0, share * bytes.length));
        expect.soft(error, `${label} at ${share}`).toMatch(/damaged/);
      }
      const isShared = !/jpeg|webp|gif|avif/.test(label);
      for (let trial = 0; trial < (isShared ? 5 : 40); trial++) {
        const bad = new Uint8Array(bytes).with(next() * Math.min(bytes.length, trial % 2 ? 300 : 1e9), next() * 256);
        const { error } = await browser.decode(name, bad);
        if (isShared) expect.soft(!error, label).toBe(!(await node.decode(name, bad)).error);
        else expect.soft(error ?? "", label).not.toMatch(UNCHECKED);
      }
    }
  });

  test("a harmless flaw in a JPEG is a warning, and hides no lost ending", async () => {
    const browser = await openFormats(chunks, false);
    const bytes = await open(rgb).jpeg().toBuffer();
    const scan = bytes.indexOf("ffda", 0, "hex");
    const flawed = join(bytes.subarray(0, scan), [1, 2, 3], bytes.subarray(scan));
    expectSame(await browser.decode("a.jpg", flawed), await node.decode("a.jpg", flawed), "flawed");
    expect((await browser.decode("a.jpg", flawed.subarray(0, -40))).error).toMatch(/cut off/);
  });

  test("what only Node reads is refused with a remedy", async () => {
    const browser = await openFormats(chunks, false);
    for (const [name, image] of [
      ["cmyk.jpg", open(rgb).toColourspace("cmyk").jpeg()],
      ["fax.tif", open(grey).toColourspace("b-w").tiff({ compression: "ccittfax4", bitdepth: 1 })],
    ]) {
      const { error } = await browser.decode(name, await image.toBuffer());
      expect(error).toMatch(/not supported in a browser\. Save it .*, or read it in Node/);
    }
  });
});
