import fc from "fast-check";
import { expect, test } from "vitest";
import { holds, randomRaster } from "../../support/random.js";
import { formats, sizes, worst } from "./support.js";

/** Noise with flat stretches, so that runs get their turn. */
function patchy(width, height, channels, bits, seed) {
  const { data, ...shape } = randomRaster(width, height, channels, Math.min(bits, 16), seed);
  const flat = data.map((value, at) => (Math.floor(at / (channels * (1 + (seed % 200)))) % 2 ? 0 : value));
  flat[channels - 1] = 1;
  return { ...shape, data: bits === 32 ? Float32Array.from(flat, (value) => value / 9000 - 2) : flat };
}

const ALL = [1, 2, 3, 4];
const CASES = [
  ["a.tif", {}, [8, 16, 32], ALL],
  ["a.tif", { compression: "deflate" }, [8, 16, 32], ALL],
  ["a.exr", { alpha: "straight" }, [32], ALL],
  ["a.tga", {}, [8], [1, 3, 4]],
  ["a.tga", { compression: "rle" }, [8], [1, 3, 4]],
  ["a.bmp", {}, [8], [1, 3, 4]],
  ["a.webp", {}, [8], [3, 4]],
  ["a.dds", { compression: "none" }, [8], ALL],
  ["a.raw", { endian: "little", origin: "top-left" }, [8, 16, 32], [1]],
  ["a.raw", { endian: "big", origin: "bottom-left" }, [8, 16, 32], [1]],
];

async function expectRoundTrip({ encode, decode }, name, write, raster) {
  const { width, height, channels, data } = raster;
  const { bytes } = await encode(name, raster, { write });
  const props = name === "a.raw" ? { ...write, size: `${width}x${height}` } : {};
  const back = await decode(name, bytes, 8 * data.BYTES_PER_ELEMENT, props);
  expect([back.width, back.height, back.channels, worst(back.data, data)]).toEqual([width, height, channels, 0]);
  return bytes;
}

test.each(CASES)("%s with %j keeps every sample", async (name, write, depths, counts) => {
  const space = await formats();
  await holds(
    fc.asyncProperty(...sizes, fc.constantFrom(...counts), fc.constantFrom(...depths), fc.nat(), async (...shape) => {
      await expectRoundTrip(space, name, write, patchy(...shape));
    }),
    30,
  );
});

test.each(CASES)("%s with %j joins many strips, alike on any threads", async (name, write, depths, counts) => {
  const raster = patchy(803, counts.length > 1 ? 350 : 700, counts.at(-1), depths.at(-1), 150);
  const alone = await expectRoundTrip(await formats({ threads: 1 }), name, write, raster);
  expect(alone.equals(await expectRoundTrip(await formats({ threads: 3 }), name, write, raster))).toBe(true);
});

test.each(["a.tif", "a.exr", "a.tga", "a.bmp", "a.webp", "a.dds", "a.jpg"])(
  "%s is known by its content",
  async (name) => {
    const { encode, decode } = await formats();
    const { bytes } = await encode(name, randomRaster(8, 4, 3, 8));
    for (const wrong of ["b.png", "b.tga", "b"])
      expect(await decode(wrong, bytes)).toMatchObject({ width: 8, height: 4 });
  },
);
