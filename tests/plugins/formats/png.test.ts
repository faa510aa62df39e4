import { crc32, deflateSync } from "node:zlib";
import fc from "fast-check";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { generator, holds, randomRaster } from "../../support/random.js";
import { failureOf, workspace } from "../../support/workspace.js";

const COLOR_TYPES = [0, 4, 2, 6];
const word = (value) => [value >>> 24, value >>> 16, value >>> 8, value];
const chunk = (type, data) => {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([Buffer.from(word(data.length)), body, Buffer.from(word(crc32(body)))]);
};
/** A file from its filtered rows. */
const png = ({ width, height, depth = 8, colorType = 0, interlace = 0 }, rows, ...extra) =>
  Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", [...word(width), ...word(height), depth, colorType, 0, 0, interlace]),
    ...extra,
    chunk("IDAT", deflateSync(Buffer.from(rows))),
    chunk("IEND", []),
  ]);

/** The samples that pngjs finds, without the channels that it adds. */
function oracle(bytes, channels) {
  const { data } = PNG.sync.read(bytes, { skipRescale: true });
  const kept = [[0], [0, 3], [0, 1, 2], [0, 1, 2, 3]][channels - 1];
  return Buffer.from(
    Uint16Array.from(
      { length: (data.length / 4) * channels },
      (_, index) => data[4 * Math.floor(index / channels) + kept[index % channels]],
    ).buffer,
  );
}
const widened = ({ data }) => Buffer.from(Uint16Array.from(data).buffer);
const shapes = [
  fc.integer({ min: 1, max: 90 }),
  fc.integer({ min: 1, max: 70 }),
  fc.integer({ min: 1, max: 4 }),
  fc.constantFrom(8, 16),
  fc.nat(),
];

test("random rows with every filter read as pngjs reads them", async () => {
  const { write, loadImage } = await workspace();
  await holds(
    fc.asyncProperty(...shapes, async (width, height, channels, depth, seed) => {
      const [next, rowBytes] = [generator(seed), 1 + (width * channels * depth) / 8];
      const rows = Array.from({ length: rowBytes * height }, (_, index) =>
        Math.floor(next() * (index % rowBytes ? 256 : 5)),
      );
      const bytes = png({ width, height, depth, colorType: COLOR_TYPES[channels - 1] }, rows);
      write("in.png", bytes);
      expect(widened(await loadImage("in.png", {}, depth)).equals(oracle(bytes, channels))).toBe(true);
    }),
  );
});

/** The first column and row of each pass, and the steps between its pixels. */
const ADAM7 = ["0088", "4088", "0448", "2044", "0224", "1022", "0112"].map((pass) => [...pass].map(Number));

test("interlaced, low-depth and palette rows read as pngjs reads them", async () => {
  const { write, loadImage } = await workspace();
  const types = [1, 2, 4, 8].flatMap((depth) => [0, 3].map((colorType) => [colorType, depth, 1]));
  const deep = [8, 16].flatMap((depth) => COLOR_TYPES.map((colorType, index) => [colorType, depth, index + 1]));
  const [side, type] = [fc.integer({ min: 1, max: 20 }), fc.constantFrom(...types, ...deep)];
  await holds(
    fc.asyncProperty(side, side, type, fc.nat(1), fc.nat(), async (width, height, kind, interlace, seed) => {
      const [[colorType, depth, samples], next] = [kind, generator(seed)];
      const random = (length, limit = 256) => Array.from({ length }, () => Math.floor(next() * limit));
      const rows = (interlace ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) => {
        const rowBytes = Math.ceil((Math.ceil((width - left) / across) * samples * depth) / 8);
        const length = rowBytes > 0 ? Math.ceil((height - top) / down) : 0;
        return Array.from({ length }, () => [...random(1, 5), ...random(rowBytes)]).flat();
      });
      const palette = colorType === 3 ? [chunk("PLTE", random(3 << depth))] : [];
      const bytes = png({ width, height, depth, colorType, interlace }, rows, ...palette);
      write("in.png", bytes);
      const { channels, data } = await loadImage("in.png", {}, Math.max(8, depth));
      const scale = colorType === 0 && depth < 8 ? 255 / (2 ** depth - 1) : 1;
      expect(widened({ data: data.map((sample) => sample / scale) })).toEqual(oracle(bytes, channels));
    }),
    300,
  );
});

/** Noise of some strength on a slope, so that each filter and each way of deflating gets its turn. */
function textured(width, height, channels, bits, seed) {
  const raster = randomRaster(width, height, channels, bits, seed);
  const rise = (index) =>
    Math.floor(index / channels / width) * (seed % 3) + (Math.floor(index / channels) % width) * (seed % 5);
  return { ...raster, data: raster.data.map((sample, index) => rise(index) + (sample >> (seed % (bits + 1)))) };
}

test("what is written reads back in pngjs", async () => {
  const { saveImage, read } = await workspace();
  await holds(
    fc.asyncProperty(
      ...shapes,
      fc.constantFrom("fast", "small"),
      async (width, height, channels, bits, seed, compression) => {
        const raster = textured(width, height, channels, bits, seed);
        await saveImage("out.png", raster, { write: { compression } });
        expect(oracle(read("out.png"), channels).equals(widened(raster))).toBe(true);
      },
    ),
  );
});

test("a file of many strips is the same on any number of threads, and reads back", async () => {
  const raster = textured(1500, 1700, 4, 16, 7);
  const files = [];
  for (const threads of [1, 3]) {
    const { saveImage, read, loadImage } = await workspace({ threads });
    await saveImage("out.png", raster);
    files.push(read("out.png"));
    expect(widened(await loadImage("out.png", {}, 16)).equals(widened(raster))).toBe(true);
  }
  expect(files[0].equals(files[1])).toBe(true);
  expect(oracle(files[0], 4).equals(widened(raster))).toBe(true);
});

test.each([
  ["2-bit grey", png({ width: 4, height: 1, depth: 2 }, [0, 0b00011011]), [0, 85, 170, 255]],
  [
    "a palette with alpha",
    png(
      { width: 2, height: 1, depth: 1, colorType: 3 },
      [0, 0b01000000],
      chunk("PLTE", [1, 2, 3, 4, 5, 6]),
      chunk("tRNS", [0]),
    ),
    [1, 2, 3, 0, 4, 5, 6, 255],
  ],
  [
    "a colour key, whose colour is kept",
    png({ width: 2, height: 1, colorType: 2 }, [0, 9, 8, 7, 9, 8, 6], chunk("tRNS", [0, 9, 0, 8, 0, 7])),
    [9, 8, 7, 0, 9, 8, 6, 255],
  ],
  ["interlacing", png({ width: 2, height: 2, interlace: 1 }, [0, 1, 0, 2, 0, 3, 4]), [1, 2, 3, 4]],
  ["a gamma tag, which changes nothing", png({ width: 1, height: 1 }, [0, 128], chunk("gAMA", word(100000))), [128]],
])("%s", async (_, bytes, expected) => {
  const { write, loadImage } = await workspace();
  write("in.png", bytes);
  expect([...(await loadImage("in.png", {}, 8)).data]).toEqual(expected);
});

test.each([
  ["too many pixels", png({ width: 1, height: 1 }, new Uint8Array(1 << 24)), /more pixels than its header/],
  [
    "too many interlaced pixels",
    png({ width: 1, height: 1, interlace: 1 }, new Uint8Array(1 << 24)),
    /more pixels than its header/,
  ],
  ["too few pixels", png({ width: 2, height: 2 }, [0, 1, 2]), /fewer pixels/],
  ["an unknown filter", png({ width: 1, height: 1 }, [5, 1]), /unknown filter/],
  ["no palette", png({ width: 1, height: 1, colorType: 3 }, [0, 0]), /cannot be decoded/],
  ["a huge size", png({ width: 400000, height: 400000 }, [0]), /400000x400000, above the limit/],
])("a file with %s is refused", async (_, bytes, message) => {
  const { write, loadImage } = await workspace();
  write("in.png", bytes);
  await expect(loadImage("in.png")).rejects.toThrow(message);
});

test("any changed byte or lost ending is an error that names the file", async () => {
  const { saveImage, read, write, loadImage } = await workspace();
  await saveImage("good.png", randomRaster(9, 7, 3, 8));
  const good = read("good.png");
  await holds(
    fc.asyncProperty(fc.nat(good.length - 1), fc.nat(255), async (at, flip) => {
      write(
        "bad.png",
        flip === 0 ? good.subarray(0, at) : good.map((byte, index) => (index === at ? byte ^ flip : byte)),
      );
      expect(await failureOf(loadImage("bad.png"))).toMatchObject({
        code: "failed",
        message: expect.stringContaining("bad.png"),
      });
    }),
    200,
  );
});
