import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../../support/workspace.js";
import { big, floats, little } from "./builders.js";
import { formats, paint } from "./support.js";

test.each([
  ["a.r16", little(2, 1, 2, 3, 4), {}, 16, [1, 2, 3, 4]],
  ["a.raw", little(2, 1, 2, 3, 4), { origin: "bottom-left" }, 16, [3, 4, 1, 2]],
  ["a.raw", big(2, 1, 2, 3), { size: "3x1", endian: "big" }, 16, [1, 2, 3]],
  ["a.raw", Buffer.alloc(9, 5), {}, 8, new Array(9).fill(5)],
  ["a.R32", floats(-1, 2, 3, 900), {}, 32, [-1, 2, 3, 900]],
])("%s, case %#", async (name, bytes, props, bits, expected) => {
  const { data, kind } = await (await formats()).decode(name, bytes, bits, props);
  expect([[...data], kind]).toEqual([expected, "height"]);
});

test.each([
  [12, {}, /not a square.*size=WxH/],
  [16, {}, /4x4 at 8 bits or 2x2 at 32 bits. Give bits/],
  [12, { size: "5x1" }, /not 5x1 samples/],
])("%i raw bytes with %j are not guessed at", async (length, props, message) => {
  await expect((await formats()).decode("a.raw", Buffer.alloc(length), 8, props)).rejects.toThrow(message);
});

test("raw samples that start like a TGA header stay raw", async () => {
  const heights = [0, 2, 0, 0, 0, 0, 1, 1, 24, 0, 0, 0, 0, 0, 0, 0];
  expect(await (await formats()).samples("a.r16", little(2, ...heights), 16)).toEqual(heights);
});

test("raw samples are written in the order asked for", async () => {
  const write = { endian: "big", origin: "bottom-left" };
  const { bytes } = await (await formats()).encode(
    "a.r16",
    paint(2, 2, (x, y) => 1 + x + 2 * y, Uint16Array),
    { write },
  );
  expect(bytes).toEqual(big(2, 3, 4, 1, 2));
});

test("an SRTM tile keeps its metres and its voids", async () => {
  const { decode, encode } = await formats();
  const tile = big(2, -12, 8848, 300, -32768);
  const read = await decode("a.hgt", tile, 32);
  expect([...read.data].toSpliced(6, 1)).toEqual([-12, 1, 8848, 1, 300, 1, 0]);
  expect((await encode("b.hgt", read)).bytes).toEqual(tile);
  await expect(decode("a.hgt", tile.subarray(2))).rejects.toThrow(/not a square/);
  expect(
    (
      await encode(
        "b.hgt",
        paint(1, 1, () => 0.5, Float32Array),
      )
    ).warnings,
  ).toMatch(/whole metres/);
});

test("a raw file with more strips than buffers for them is written whole", async () => {
  const { write, host, path } = await workspace();
  const heights = Uint16Array.from({ length: 3072 ** 2 }, (_, at) => (at * 7 + (at >> 11)) % 65536);
  write("in.r16", Buffer.from(heights.buffer));
  await host.apply(path("in.r16"), [], { output: path("out.r16") });
  expect(readFileSync(path("out.r16")).equals(Buffer.from(heights.buffer))).toBe(true);
});
