import { writePsdBuffer } from "ag-psd";
import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { holds, randomRaster } from "../../support/random.js";
import { failureOf } from "../../support/workspace.js";
import { bmp, dds, exrSample, hdr, psd, tga, tiff } from "./builders.js";
import { formats, paint } from "./support.js";

const picture = paint(20, 18, (x, y) => [9 * x, 14 * y, x < 9 ? 0 : x * y]);
const { data: noise } = randomRaster(16, 16, 1, 8);
const ours = (name, write = {}) => [
  name,
  JSON.stringify(write),
  async ({ encode }) => (await encode(name, picture, { write })).bytes,
];
const bySharp = (name, options = {}) => [
  `a.${name}`,
  JSON.stringify(options),
  () => sharp(picture.data, { raw: picture }).toFormat(name, options).toBuffer(),
];
const built = (name, variant, bytes) => [name, variant, () => bytes];
const imageData = { width: 8, height: 8, data: new Uint8ClampedArray(noise) };

const FILES = [
  ours("a.tif"),
  ours("a.tif", { compression: "deflate" }),
  bySharp("tiff", { compression: "lzw" }),
  bySharp("tiff", { compression: "packbits", tile: true, tileWidth: 16, tileHeight: 16, bigtiff: true }),
  bySharp("tiff", { compression: "jpeg" }),
  built("a.tif", "palette", tiff({ width: 8, depth: 1, tags: { 262: 3, 320: [0, 9, 0, 9, 0, 9] } }, [0x5a])),
  ours("a.tga", { compression: "rle" }),
  built("a.tga", "mapped", tga({ type: 9, width: 4, depth: 8, map: [0, 2, 16] }, [1, 2, 3, 4], [0x81, 1, 1, 0, 1])),
  ours("a.bmp"),
  built(
    "a.bmp",
    "runs",
    bmp(
      { width: 5, height: 2, depth: 4, compression: 2, extra: noise.slice(0, 64) },
      [5, 0x12, 0, 0, 0, 5, 1, 2, 3, 0, 0, 1],
    ),
  ),
  built(
    "a.bmp",
    "masks",
    bmp({ width: 4, depth: 16, compression: 3, extra: [0, 0xf8, 0, 0, 0xe0, 7, 0, 0, 31, 0, 0, 0] }, noise.slice(0, 8)),
  ),
  ours("a.exr"),
  ...["rle", "zip", "piz", "pxr24", "b44a", "dwaa", "piz-tiles", "dwab-float"].map((name) =>
    built("a.exr", name, exrSample(name)),
  ),
  built("a.hdr", "planes", hdr("-Y 1 +X 8", [2, 2, 0, 8, 136, 1, 136, 2, 2, 5, 6, 134, 7, 136, 128])),
  built("a.hdr", "pixels", hdr("-Y 2 +X 3", [9, 8, 7, 128, 1, 1, 1, 2], [9, 8, 7, 128, 1, 1, 1, 2])),
  ours("a.dds", { mipmaps: false }),
  ours("a.dds", { mipmaps: false, compression: "none" }),
  built("a.dds", "bc7", dds(16, 16, 98, noise)),
  built("a.psd", "plain", psd({ width: 4, depth: 16, mode: 1 }, noise.slice(0, 8))),
  built("a.psd", "layers", writePsdBuffer({ width: 8, height: 8, imageData, children: [{ imageData }] })),
  ...["jpeg", "webp", "gif", "avif"].map((name) => bySharp(name)),
];

/** What a mistake in a parser says, as opposed to a check. */
const UNCHECKED =
  /Cannot read prop|is not a function|not iterable|Invalid (typed )?array|out of (range|bounds)|allocation|multiple of/;

test.each(FILES)("damage to %s (%s) gives a result, or an error that names it", async (name, _, make) => {
  const space = await formats({ maxPixels: 1 << 18 });
  const good = await make(space);
  await space.decode(name, good);
  // Headers lie at either end, and extreme bytes make the largest claims.
  const near = fc.nat(Math.min(400, good.length - 1));
  const place = fc.oneof(
    fc.nat(good.length - 1),
    near,
    near.map((at) => good.length - 1 - at),
  );
  const edits = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 255))), {
    minLength: 1,
    maxLength: 4,
  });
  await holds(
    fc.asyncProperty(edits, async (changes) => {
      const bad = Buffer.from(good);
      for (const [at, value] of changes) bad[at] = value;
      const error = await space.decode(name, bad).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (!error) return;
      expect(error).toMatchObject({ code: "failed", message: expect.stringContaining(name) });
      if (!/damaged/.test(error.message)) expect(error.message).not.toMatch(UNCHECKED);
    }),
    120,
  );
});

test.each(FILES)("%s (%s) is refused when it is cut off", async (name, _, make) => {
  const space = await formats();
  const good = await make(space);
  await holds(
    // The last few bytes can be a trailer that holds no pixels.
    fc.asyncProperty(fc.nat(good.length - Math.min(30, good.length >> 3) - 1), async (length) => {
      const { code, message } = await failureOf(space.decode(name, good.subarray(0, length)));
      expect([code, message]).toEqual(["failed", expect.stringContaining(name)]);
    }),
    20,
  );
});

test.each([
  ["a.tif", tiff({ width: 20000, height: 20000, tags: { 279: 4e8 } }, [0])],
  ["a.tga", tga({ type: 10, width: 20000, height: 20000, depth: 32 }, [255, 0, 0, 0, 0])],
  ["a.bmp", bmp({ width: 20000, height: 20000, depth: 24 }, [0])],
  ["a.hdr", hdr("-Y 20000 +X 20000", [0])],
  ["a.dds", dds(20000, 20000, "DXT1", noise)],
])("%s is too short for the size it claims", async (name, bytes) => {
  await expect((await formats()).decode(name, bytes)).rejects.toThrow(/cut off/);
});
