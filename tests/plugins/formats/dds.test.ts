import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { random } from "texmill/sdk";
import { expect, test } from "vitest";
import { holds } from "../../support/random.js";
import { root } from "../../support/workspace.js";
import { dds, floats, join, little } from "./builders.js";
import { formats, paint, sizes, worst } from "./support.js";

/** Bit fields, lowest first, as a block of 16 bytes. */
const fields = (...pairs) =>
  little(
    16,
    pairs.reduceRight((bits, [value, count]) => (bits << BigInt(count)) | BigInt(value), 0n),
  );
/** The first row of pixels takes indices 0 to 3. */
const colors = (first, second) => join(little(2, first, second), little(4, 0b11100100));
const channel = (first, second, ...indices) =>
  join(
    [first, second],
    little(
      6,
      indices.reduceRight((all, index) => 8 * all + index),
    ),
  );

test.each([
  ["BC1", dds(4, 1, "DXT1", colors(0xf800, 0x001f)), 8, [255, 0, 0, 0, 0, 255, 170, 0, 85, 85, 0, 170]],
  ["BC1 with alpha", dds(4, 1, 71, colors(0, 0x1000)), 8, [0, 0, 0, 255, 16, 0, 0, 255, 8, 0, 0, 255, 0, 0, 0, 0]],
  ["BC2", dds(2, 1, "DXT3", join(little(8, 0x3c), colors(0, 0xffff))), 8, [0, 0, 0, 204, 255, 255, 255, 51]],
  ["BC3", dds(2, 1, "DXT5", join(channel(70, 0, 2, 7), colors(0, 0xffff))), 8, [0, 0, 0, 60, 255, 255, 255, 10]],
  ["BC4 with six levels", dds(4, 1, "ATI1", channel(10, 60, 1, 2, 6, 7)), 8, [60, 20, 0, 255]],
  ["signed BC4", dds(3, 1, 81, channel(127, 0x80, 0, 1, 4)), 8, [255, 0, 146]],
  [
    "BC5, whose Z is rebuilt",
    dds(2, 1, "ATI2", join(channel(204, 128, 0, 1), channel(128, 0, 0))),
    8,
    [204, 128, 229, 128, 128, 255],
  ],
  [
    "BC7 of one subset",
    dds(
      2,
      1,
      98,
      fields([64, 7], [0, 7], [127, 7], [5, 7], [5, 7], [0, 14], [127, 7], [127, 7], [2, 2], [0, 3], [8, 4]),
    ),
    8,
    [0, 10, 0, 254, 135, 11, 1, 255],
  ],
  [
    "BC7 of two subsets",
    dds(3, 1, 98, fields([2, 2], [0, 6], [0, 12], [63, 6], [63, 6], [0, 48], [2, 2])),
    8,
    [0, 0, 0, 255, 0, 0, 0, 255, 255, 2, 2, 255],
  ],
  ["RXGB", dds(1, 1, "RXGB", join(channel(70, 0, 0), colors(0x041f, 0))), 8, [70, 130, 255]],
  ["V8U8", dds(2, 1, [0x80000, 16, 0xff, 0xff00, 0, 0], [76, 0, 0x80, 0]), 8, [204, 128, 229, 0, 128, 128]],
  ["signed pairs of 16 bits", dds(1, 1, 37, little(2, 0, 0x7fff)), 16, [32768, 65535, 32768]],
  ["RGB565", dds(1, 1, [0x40, 16, 0xf800, 0x7e0, 0x1f, 0], little(2, 0xf810)), 8, [255, 0, 132]],
  ["16-bit grey", dds(1, 1, 56, little(2, 40001)), 16, [40001]],
  ["halves", dds(1, 1, 34, little(2, 0x3c00, 0xc100)), 32, [1, -2.5, 0]],
  ["floats", dds(2, 1, 41, floats(-3, 900)), 32, [-3, 900]],
])("%s", async (_, bytes, bits, expected) => {
  expect(await (await formats()).samples("a.dds", bytes, bits)).toEqual(expected);
});

test("BC5, signed pairs and RXGB are normal maps, and other formats are refused", async () => {
  const { decode } = await formats();
  for (const format of [83, 51, "RXGB"])
    expect((await decode("a.dds", dds(1, 1, format, Buffer.alloc(16)))).kind).toBe("normal");
  await expect(decode("a.dds", dds(1, 1, 103, Buffer.alloc(16)))).rejects.toThrow(
    /DXGI format 103, which is not supported/,
  );
});

test("any size gets its format, a whole chain, and pixels close to the source", async () => {
  const { encode, samples } = await formats();
  const shade = (x, y) => 40 + 2 * x + 2 * y;
  const tilt = (x, y) => [x / 90, -y / 90, Math.sqrt(1 - (x * x + y * y) / 8100)].map((value) => 128 + 127.5 * value);
  const kinds = fc.constantFrom(
    ["ATI1", 8, "height", shade, 2],
    ["DXT1", 8, "color", (x, y) => [shade(x, y), 255 - shade(x, y), 77], 6],
    ["DXT5", 16, "color", (x, y) => [shade(x, y), 9, 77, 6 * x], 8],
    ["ATI2", 16, "normal", tilt, 2],
  );
  await holds(
    fc.asyncProperty(...sizes, kinds, async (width, height, [code, blockBytes, kind, at, tolerance]) => {
      const raster = paint(width, height, at);
      const { bytes, warnings } = await encode("a.dds", { ...raster, kind });
      const levels = Math.floor(Math.log2(Math.max(width, height))) + 1;
      let length = 128;
      for (let level = 0; level < levels; level++)
        length += blockBytes * Math.ceil((width >> level || 1) / 4) * Math.ceil((height >> level || 1) / 4);
      expect([bytes.toString("latin1", 84, 88), bytes.readUInt32LE(28), bytes.length]).toEqual([code, levels, length]);
      expect(/multiples of 4/.test(warnings)).toBe((width % 4) + (height % 4) > 0);
      expect(worst(await samples("a.dds", bytes), raster.data)).toBeLessThanOrEqual(tolerance);
    }),
    60,
  );
});

test("every flat grey survives BC1 within one step, and BC1 can cut out", async () => {
  const { encode, samples } = await formats();
  const greys = paint(1024, 4, (x) => [x >> 2, x >> 2, x >> 2]);
  expect(worst(await samples("a.dds", (await encode("a.dds", greys)).bytes), greys.data)).toBeLessThanOrEqual(1);
  const leaf = paint(8, 4, (x, y) => (x < y + 2 ? [0, 255, 0, 255] : [0, 0, 0, 0]));
  expect(await samples("a.dds", (await encode("a.dds", leaf, { write: { compression: "bc1" } })).bytes)).toEqual([
    ...leaf.data,
  ]);
});

test.each([
  [
    "colour in linear light",
    "color",
    [
      [0, 0, 0],
      [255, 255, 255],
    ],
    [188, 188, 188, 255],
  ],
  [
    "data as it is",
    "data",
    [
      [0, 0, 0],
      [254, 254, 254],
    ],
    [127, 127, 127, 255],
  ],
  [
    "colour by its alpha",
    "color",
    [
      [255, 0, 0, 254],
      [0, 0, 255, 0],
    ],
    [0, 0, 255, 127],
  ],
  [
    "clear colour evenly",
    "color",
    [
      [255, 0, 0, 0],
      [255, 0, 0, 0],
    ],
    [0, 0, 255, 0],
  ],
  [
    "normals back to unit length",
    "normal",
    [
      [230, 128, 204],
      [26, 128, 204],
    ],
    [255, 128, 128, 255],
  ],
  ["an odd width without losing a pixel", "height", [[0], [0], [255]], [85]],
])("a mipmap averages %s", async (_, kind, pixels, lastAsBgra) => {
  const raster = { ...paint(pixels.length, 1, (x) => pixels[x]), kind };
  const { bytes } = await (await formats()).encode("a.dds", raster, { write: { compression: "none" } });
  expect([...bytes.subarray(-lastAsBgra.length)]).toEqual(lastAsBgra);
});

test("dropping alpha is a warning", async () => {
  const raster = { ...paint(4, 4, () => [128, 128, 255, 9]), kind: "normal" };
  expect((await (await formats()).encode("a.dds", raster)).warnings).toMatch(/bc5 has no alpha/);
});

const BC6H_MODES = [0, 1, 2, 6, 10, 14, 18, 22, 26, 30, 3, 7, 11, 15, 19];

// Each digest is of the floats that OpenImageIO 2.4 decodes from the same blocks.
test.each([
  ["unsigned", 95, "84841903cb90"],
  ["signed", 96, "39bc02b67387"],
])("%s BC6H is exact in every mode", async (_, format, digest) => {
  const bytes = Uint8Array.from({ length: 16 * 64 * BC6H_MODES.length }, (_, at) => 256 * random(format, at));
  for (let at = 0; at < bytes.length; at += 16) {
    const mode = BC6H_MODES[at >> 10];
    bytes[at] = (bytes[at] & (mode < 2 ? ~3 : ~31)) | mode;
  }
  const { data } = await (await formats()).decode("a.dds", dds(256, 4 * BC6H_MODES.length, format, bytes), 32, {
    kind: "data",
  });
  expect(
    createHash("sha1")
      .update(data.map((value) => value + 0))
      .digest("hex")
      .slice(0, 12),
  ).toBe(digest);
});

const psnr = (a, b) =>
  10 * Math.log10((255 ** 2 * a.length) / a.reduce((sum, value, at) => sum + (value - b[at]) ** 2, 0));

test("BC7 is far nearer than BC1, uses every mode, and says which maps are sRGB", async () => {
  const { encode, samples, decode } = await formats();
  const modes = new Set();
  for (const [name, kind, dxgi] of [
    ["color", "color", 99],
    ["normal", "normal", 98],
    ["sprite", "color", 99],
  ]) {
    const raster = { ...(await decode("a.png", readFileSync(`${root}/examples/samples/${name}.png`))), kind };
    const near = async (compression) => {
      const { bytes } = await encode("a.dds", raster, { write: { compression } });
      const rgba = await samples("a.dds", bytes);
      return {
        bytes,
        db: psnr(raster.data, rgba.length > raster.data.length ? rgba.filter((_, at) => at % 4 < 3) : rgba),
      };
    };
    const [old, { bytes, db }] = [await near(raster.channels === 4 ? "bc3" : "bc1"), await near("bc7")];
    expect(db, name).toBeGreaterThan(old.db + 5);
    expect(bytes.readUInt32LE(128)).toBe(dxgi);
    for (let at = 148; at < bytes.length; at += 16) modes.add(Math.log2(bytes[at] & -bytes[at]));
  }
  expect([...modes].sort()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test("BC7 keeps flat colours, and what is solid or clear, exactly", async () => {
  const { encode, samples } = await formats();
  const through = async (raster) =>
    samples("a.dds", (await encode("a.dds", raster, { write: { compression: "bc7" } })).bytes);
  const flat = paint(1024, 4, (x) => [x >> 2, 255 - (x >> 2), (7 * (x >> 2)) & 255, x >> 2]);
  expect(await through(flat)).toEqual([...flat.data]);
  const noisy = paint(61, 30, (x, y) => [...[1, 2, 3].map((seed) => 256 * random(seed, x, y)), x < 32 ? 255 : 0]);
  const alphas = (data) => [...data].filter((_, at) => at % 4 === 3);
  expect(alphas(await through(noisy))).toEqual(alphas(noisy.data));
});
