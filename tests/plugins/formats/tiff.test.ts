import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { holds, randomRaster } from "../../support/random.js";
import { big, floats, little, tiff } from "./builders.js";
import { formats, paint, sizes, worst } from "./support.js";

test("every depth from 1 to 32 bits reads as v / max", async () => {
  const { samples } = await formats();
  for (let depth = 1; depth <= 32; depth++) {
    const max = 2 ** depth - 1;
    const values = [max, 0, Math.floor(max / 3)];
    const digits = values.map((value) => value.toString(2).padStart(depth, "0")).join("");
    const row = digits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
    const read = await samples("a.tif", tiff({ width: 3, height: 2, depth, bigEndian: true }, [...row, ...row]), 32);
    expect(
      worst(
        read,
        [...values, ...values].map((value) => value / max),
      ),
    ).toBeLessThan(8e-6);
  }
});

const RGB = { 262: 2, 277: 3 };
const TILES = { 322: 2, 323: 2 };
test.each([
  ["signed bytes", tiff({ width: 2, tags: { 339: 2 } }, [255, 127]), 32, [-1, 127]],
  [
    "signed words",
    tiff({ width: 2, depth: 16, bigEndian: true, tags: { 339: 2 } }, big(2, -400, 8848)),
    32,
    [-400, 8848],
  ],
  ["halves", tiff({ width: 3, depth: 16, tags: { 339: 3 } }, little(2, 0x3c00, 0xc100, 1)), 32, [1, -2.5, 2 ** -24]],
  ["24-bit floats", tiff({ width: 2, depth: 24, tags: { 339: 3 } }, little(3, 0x3f0000, 0xc04000)), 32, [1, -2.5]],
  ["doubles", tiff({ width: 1, depth: 64, tags: { 339: 3 } }, Buffer.from(Float64Array.of(-7.25).buffer)), 32, [-7.25]],
  [
    "big-endian differences",
    tiff({ width: 3, depth: 16, bigEndian: true, tags: { 259: 8, 317: 2 } }, big(2, 255, 1, -2)),
    16,
    [255, 256, 254],
  ],
  [
    "float differences",
    tiff({ width: 2, depth: 32, bigEndian: true, tags: { 259: 8, 317: 3, 339: 3 } }, [0x3f, 1, 0x40, 0x80, 0, 0, 0, 0]),
    32,
    [1, 2],
  ],
  ["planes", tiff({ width: 2, tags: { ...RGB, 284: 2 } }, [1, 4], [2, 5], [3, 6]), 8, [1, 2, 3, 4, 5, 6]],
  [
    "tiles in BigTIFF",
    tiff({ width: 3, height: 2, bigTiff: true, tags: TILES }, [1, 2, 4, 5], [3, 0, 6, 0]),
    8,
    [1, 2, 3, 4, 5, 6],
  ],
  ["a tile left out", tiff({ width: 3, tags: TILES }, [1, 2, 0, 0], []), 8, [1, 2, 0]],
  ["white at zero", tiff({ width: 2, depth: 4, tags: { 262: 0 } }, [0x0e]), 8, [255, 17]],
  [
    "a deep palette",
    tiff({ width: 2, depth: 1, tags: { 262: 3, 320: [1, 999, 2, 5, 3, 6] } }, [0x40]),
    16,
    [1, 2, 3, 999, 5, 6],
  ],
  ["inks", tiff({ width: 1, tags: { 262: 5, 277: 4 } }, [255, 0, 0, 55]), 8, [0, 200, 200]],
  ["associated alpha", tiff({ width: 2, tags: { 277: 2, 338: 1 } }, [20, 51, 9, 0]), 8, [100, 51, 9, 0]],
  ["a quarter turn", tiff({ width: 3, height: 2, tags: { 274: 6 } }, [1, 2, 3, 4, 5, 6]), 8, [4, 1, 5, 2, 6, 3]],
  ["the low bit first", tiff({ width: 1, tags: { 266: 2 } }, [0b11000100]), 8, [0b00100011]],
  [
    "old LZW",
    tiff({ width: 3, tags: { 259: 5 } }, little(5, 256 + 7 * 2 ** 9 + 258 * 2 ** 18 + 257 * 2 ** 27)),
    8,
    [7, 7, 7],
  ],
])("%s", async (_, bytes, bits, expected) => {
  expect(await (await formats()).samples("a.tif", bytes, bits)).toEqual(expected);
});

test("a big-endian file with a long list of strips", async () => {
  const rows = Array.from({ length: 600 }, (_, y) => [y % 256]);
  const bytes = tiff({ width: 1, height: 600, bigEndian: true, tags: { 278: 1 } }, ...rows);
  expect(await (await formats()).samples("a.tif", bytes)).toEqual(rows.flat());
});

test("GeoTIFF's mark for no data becomes alpha", async () => {
  const bytes = tiff({ width: 2, depth: 32, tags: { 339: 3, 42113: "-9999.9" } }, floats(12, -9999.9));
  expect(await (await formats()).samples("a.tif", bytes, 32)).toEqual([12, 1, 12, 0]);
});

test("what libtiff writes is read, and libtiff reads what is written", async () => {
  const { encode, samples } = await formats();
  const options = fc.record({
    compression: fc.constantFrom("none", "lzw", "deflate", "packbits"),
    predictor: fc.constantFrom("none", "horizontal"),
    tile: fc.boolean(),
    bigtiff: fc.boolean(),
  });
  await holds(
    fc.asyncProperty(...sizes, options, fc.nat(7), async (width, height, chosen, coarse) => {
      const raster = randomRaster(4 * width, height, 3, 8);
      raster.data = raster.data.map((value) => value >> coarse);
      const theirs = await sharp(raster.data, { raw: raster })
        .tiff({ ...chosen, tileWidth: 64, tileHeight: 32 })
        .toBuffer();
      expect(worst(await samples("a.tif", theirs), raster.data)).toBe(0);
      const { bytes } = await encode("b.tif", raster, { write: { compression: chosen.tile ? "deflate" : "none" } });
      expect(worst(await sharp(bytes).raw().toBuffer(), raster.data)).toBe(0);
    }),
    40,
  );
});

test("fax and JPEG compression", async () => {
  const { samples } = await formats();
  const raster = paint(32, 16, (x) => (x < 16 ? 0 : 255));
  for (const options of [{ compression: "ccittfax4", bitdepth: 1 }, { compression: "jpeg" }]) {
    const bytes = await sharp(raster.data, { raw: raster }).toColourspace("b-w").tiff(options).toBuffer();
    expect(worst(await samples("a.tif", bytes), raster.data)).toBeLessThan(3);
  }
});

test.each([
  [
    "inflates beyond its size",
    tiff({ width: 1, tags: { 259: 8 } }, new Uint8Array(1 << 24)),
    /more pixels than its header/,
  ],
  ["has a short strip", tiff({ width: 3 }, [1, 2]), /fewer pixels/],
  ["lacks a strip", tiff({ width: 1, height: 2, tags: { 278: 1 } }, [1]), /fewer strips/],
  ["has a vast tile", tiff({ width: 1, tags: { 322: 60000, 323: 60000 } }, [1]), /tiles are 60000x60000/],
  ["uses LZMA", tiff({ width: 1, tags: { 259: 34925 } }, [1]), /LZMA compression, which is not supported/],
  ["is in Lab", tiff({ width: 1, tags: { 262: 8 } }, [1]), /Lab colour/],
])("a file that %s is refused", async (_, bytes, message) => {
  await expect((await formats()).decode("a.tif", bytes)).rejects.toThrow(message);
});
