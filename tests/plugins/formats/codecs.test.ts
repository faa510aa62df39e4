import { readFileSync } from "node:fs";
import sharp from "sharp";
import { expect, test } from "vitest";
import { join } from "./builders.js";
import { formats, paint, worst } from "./support.js";
import * as withoutHost from "./without-host.js";

const open = ({ data, width, height, channels }) => sharp(data, { raw: { width, height, channels } });

test("a JPEG is turned upright, and grey stays one channel", async () => {
  const stored = open(paint(16, 8, (x) => (x < 8 ? 0 : 200)));
  const read = await (await formats()).decode(
    "a.jpg",
    await stored.withMetadata({ orientation: 6 }).toColourspace("b-w").jpeg().toBuffer(),
  );
  expect([read.width, read.height]).toEqual([8, 16]);
  expect([read.data[0] < 5, read.data.at(-1) > 190]).toEqual([true, true]);
  const grey = await (await formats()).encode(
    "a.jpg",
    paint(8, 8, () => 77),
  );
  expect(await (await formats()).samples("a.jpg", grey.bytes)).toEqual(new Array(64).fill(77));
});

test("a colour profile changes no value", async () => {
  const { samples } = await formats();
  const tagged = await open(paint(8, 8, () => [250, 20, 90]))
    .withIccProfile("p3")
    .jpeg()
    .toBuffer();
  const segment = tagged.indexOf("ICC_PROFILE") - 4;
  const plain = join(tagged.subarray(0, segment), tagged.subarray(segment + 2 + tagged.readUInt16BE(segment + 2)));
  expect(await samples("a.jpg", tagged)).toEqual(await samples("b.jpg", plain));
});

test("a JPEG keeps fine colour, and warns of the alpha and depth that it lacks", async () => {
  const { encode, samples } = await formats();
  const stripes = paint(16, 16, (x) => (x % 2 ? [200, 100, 128] : [60, 160, 200]));
  expect(worst(await samples("a.jpg", (await encode("a.jpg", stripes)).bytes), stripes.data)).toBeLessThan(8);
  const { warnings } = await encode(
    "a.jpg",
    paint(1, 1, () => [1, 2, 3, 4], Uint16Array),
  );
  expect(warnings).toMatch(/has 16 bits[\s\S]*no alpha/);
});

test.each([10, 12])("a %i-bit AVIF keeps its depth, and white is white", async (bitdepth) => {
  const ramp = paint(64, 2, (x) => new Array(3).fill(x === 63 ? 65535 : 1001 * x), Uint16Array);
  const bytes = await open(ramp).toColourspace("rgb16").avif({ lossless: true, bitdepth }).toBuffer();
  const read = await (await formats()).samples("a.avif", bytes, 16);
  expect(worst(read, ramp.data)).toBeLessThan(2 ** (16 - bitdepth));
  expect(read.at(-1)).toBe(65535);
});

test("a GIF keeps its transparency", async () => {
  const bytes = await open(paint(2, 1, (x) => [255, 0, 0, 255 * x]))
    .gif()
    .toBuffer();
  expect((await (await formats()).samples("a.gif", bytes)).slice(3)).toEqual([0, 255, 0, 0, 255]);
});

test("a size beyond the format is an error", async () => {
  await expect(
    (await formats()).encode(
      "a.webp",
      paint(16384, 1, () => 0),
    ),
  ).rejects.toThrow(/ends at 16383/);
});

test("stray bytes between a JPEG's headers do not stop it", async () => {
  const { encode, samples } = await formats();
  const { bytes } = await encode(
    "a.jpg",
    paint(8, 8, () => 77),
  );
  const scan = bytes.indexOf("ffda", 0, "hex");
  expect(await samples("a.jpg", join(bytes.subarray(0, scan), [1, 2, 3], bytes.subarray(scan)))).toEqual(
    new Array(64).fill(77),
  );
});

test("an animated AVIF gives its first frame, with a warning", async () => {
  // Made by avifenc from three frames of 8x8, the first of which is (200, 30, 30).
  const bytes = readFileSync(new URL("avif-samples/three-frames.avif", import.meta.url));
  const { data, warnings } = await withoutHost.decode("a.avif", bytes);
  expect(worst(data.subarray(0, 4), [200, 30, 30, 255])).toBeLessThan(3);
  expect(warnings).toEqual([expect.stringContaining("3 frames")]);
  bytes.write("free", bytes.indexOf("meta"));
  expect((await withoutHost.decode("a.avif", bytes)).error).toMatch(/an animation with no still image/);
});
