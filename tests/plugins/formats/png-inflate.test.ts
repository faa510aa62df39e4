import { constants, crc32, deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generator, holds } from "../../support/random.js";
import { decode } from "./without-host.js";

const word = (value) => [value >>> 24, value >>> 16, value >>> 8, value];
function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([Buffer.from(word(data.length)), body, Buffer.from(word(crc32(body)))]);
}

/** Reads a stream as the unfiltered rows of a grey image. */
function read(stream, width, height, chunkBytes = 8192) {
  const starts = Array.from({ length: Math.ceil(stream.length / chunkBytes) }, (_, index) => index * chunkBytes);
  return decode(
    "a.png",
    Buffer.concat([
      Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
      chunk("IHDR", [...word(width), ...word(height), 8, 0, 0, 0, 0]),
      ...starts.map((start) => chunk("IDAT", stream.subarray(start, start + chunkBytes))),
      chunk("IEND", []),
    ]),
  );
}

/** Literals so uneven that some get the longest codes, and repeats of every length from every distance. */
function rowsOf(width, height, seed, repeats) {
  const [random, rows] = [generator(seed), Buffer.alloc((width + 1) * height)];
  for (let at = 0; at < rows.length; ) {
    const distance = Math.ceil(32768 ** random());
    if (random() >= repeats || distance > at) rows[at++] = random() < 0.99 ? -3 * Math.log(random()) : 256 * random();
    else for (let left = 600 ** random(); left > 0 && at < rows.length; left--, at++) rows[at] = rows[at - distance];
  }
  for (let at = 0; at < rows.length; at += width + 1) rows[at] = 0;
  return rows;
}
const pixelsOf = (rows, width) => rows.filter((_, at) => at % (width + 1) > 0);

const ways = fc.record({
  level: fc.constantFrom(0, 1, 6, 9),
  strategy: fc.constantFrom(constants.Z_DEFAULT_STRATEGY, constants.Z_HUFFMAN_ONLY, constants.Z_RLE, constants.Z_FIXED),
  memLevel: fc.constantFrom(1, 8, 9),
  windowBits: fc.constantFrom(9, 15),
});

test("whatever zlib deflates is read, across blocks, chunks and slices", async () => {
  const shapes = fc.constantFrom([1, 1], [3, 40], [300, 200], [1000, 900], [200000, 3]);
  await holds(
    fc.asyncProperty(
      shapes,
      ways,
      fc.nat(),
      fc.constantFrom(0, 0.02, 0.9),
      async ([width, height], way, seed, repeats) => {
        const rows = rowsOf(width, height, seed, repeats);
        const { data, error } = await read(deflateSync(rows, way), width, height, 100 + (seed % 99999));
        expect(error).toBeUndefined();
        expect(pixelsOf(rows, width).equals(data)).toBe(true);
      },
    ),
    60,
  );
});

test("a damaged stream in sound chunks is refused whenever zlib refuses it", async () => {
  const rows = rowsOf(40, 30, 1, 0.1);
  await holds(
    fc.asyncProperty(ways, fc.nat(), fc.nat(255), async (way, place, flip) => {
      const good = deflateSync(rows, way);
      const at = 1 + (place % (good.length - 1));
      const bad = flip === 0 ? good.subarray(0, at) : good.map((byte, index) => (index === at ? byte ^ flip : byte));
      const { data, error } = await read(bad, 40, 30);
      if (error) expect(() => inflateSync(bad)).toThrow();
      if (error) expect(error).toMatch(/The file is damaged/);
      else expect(pixelsOf(inflateSync(bad), 40).equals(data)).toBe(true);
    }),
    1000,
  );
});

test("bytes after the stream's end are passed over", async () => {
  const rows = rowsOf(40, 30, 2, 0.1);
  const { data } = await read(Buffer.concat([deflateSync(rows), Buffer.alloc(900000, 7)]), 40, 30);
  expect(pixelsOf(rows, 40).equals(data)).toBe(true);
});
