import { deflateSync } from "node:zlib";
import sharp from "sharp";
import { expect, test } from "vitest";
import { makeProfile, profileOfCodes, SRGB_PRIMARIES, SRGB_TRANSFER } from "../../../plugins/formats/make-profile.js";
import { writeChunk } from "../../../plugins/formats/png/chunks.js";
import { workspace } from "../../support/workspace.js";
import { paint, worst } from "../formats/support.js";

const COLORS = paint(16, 16, (x, y) => [40 + 12 * x, 60 + 10 * y, 200 - 5 * x]);
const open = (raster = COLORS) => sharp(raster.data, { raw: raster });
const PLAIN = await open().png().toBuffer();
const P3 = (await sharp(await open().withIccProfile("p3").png().toBuffer()).metadata()).icc;
/** The chunk goes right after the header. */
const tagged = (type, data, png = PLAIN) =>
  Buffer.concat([png.subarray(0, 33), writeChunk(type, data), png.subarray(33)]);
const withProfile = (profile) => tagged("iCCP", Buffer.concat([Buffer.from("a\0\0"), deflateSync(profile)]));
const big = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();

async function read(name, bytes, props = {}) {
  const { host, write } = await workspace();
  const warnings = [];
  const maps = { image: { plugin: "image", props: { path: write(name, bytes), kind: "color", ...props } } };
  const { image } = await host.compute({ maps }, ["image"], {
    bits: 8,
    onWarning: ({ message }) => warnings.push(message),
  });
  return { ...image, warnings: warnings.join("\n") };
}

test.each(["png", "jpeg", "webp", "avif"])(
  "Display P3 in %s is named, and converts as littleCMS does",
  async (format) => {
    const bytes = await open().withIccProfile("p3").toFormat(format, { effort: 1 }).toBuffer();
    const name = `a.${format}`;
    expect((await read(name, bytes)).warnings).toMatch(/profile ".*P3.*" is not sRGB/);
    expect((await read(name, bytes, { profile: "ignore" })).warnings).toBe("");
    expect((await read(name, bytes, { kind: "data" })).warnings).toBe("");
    const { data, warnings } = await read(name, bytes, { profile: "convert" });
    expect(worst(data, await sharp(bytes).raw().toBuffer())).toBeLessThanOrEqual(1);
    expect(warnings).toBe("");
  },
);

test("BMP and PSD give their profiles", async () => {
  const bmp = Buffer.alloc(142);
  bmp.write("BM");
  const fields = { 10: 138, 14: 124, 18: 1, 22: 1, 26: 1 | (24 << 16), 70: 0x4d424544, 126: 128, 130: P3.length };
  for (const [offset, value] of Object.entries(fields)) bmp.writeUInt32LE(value, Number(offset));
  expect((await read("a.bmp", Buffer.concat([bmp, P3]))).warnings).toMatch(/P3/);
  const resource = Buffer.concat([Buffer.from("8BIM"), big(1039 << 16, P3.length), P3]);
  const head = Buffer.from("8BPS\0\x01\0\0\0\0\0\0\0\x03\0\0\0\x01\0\0\0\x01\0\x08\0\x03");
  const psd = Buffer.concat([head, big(0, resource.length), resource, big(0), Buffer.of(0, 0, 9, 9, 9)]);
  expect((await read("a.psd", psd)).warnings).toMatch(/P3/);
});

test("sRGB is known by its numbers, whatever its name", async () => {
  const srgb = [
    await open().withIccProfile("srgb").png().toBuffer(),
    withProfile(makeProfile("My screen", SRGB_PRIMARIES, SRGB_TRANSFER)),
    tagged("gAMA", big(45455)),
    tagged("cHRM", big(31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000)),
    tagged("cICP", Buffer.of(1, 13, 0, 1)),
  ];
  for (const bytes of srgb) expect((await read("a.png", bytes)).warnings).toBe("");
  expect((await read("a.png", withProfile(makeProfile("sRGB", SRGB_PRIMARIES, [1.8])))).warnings).toMatch(/not sRGB/);
});

test("a PNG's own numbers convert as a profile does", async () => {
  const convert = async (bytes, props) => (await read("a.png", bytes, { profile: "convert", ...props })).data;
  expect(worst(await convert(tagged("cICP", Buffer.of(12, 13, 0, 1))), await convert(withProfile(P3)))).toBeLessThan(2);
  const grey = await open(paint(1, 1, () => 128))
    .toColourspace("b-w")
    .png()
    .toBuffer();
  expect([...(await convert(tagged("gAMA", big(100000), grey), { kind: undefined }))]).toEqual([188]);
});

test.each([
  [/is for CMYK/, Buffer.concat([P3.subarray(0, 16), Buffer.from("CMYK"), P3.subarray(20)])],
  [/is made of lookup tables/, Buffer.from(P3.toString("latin1").replace("rXYZ", "A2B0"), "latin1")],
  [/has no matrix/, profileOfCodes(9, 16)],
  [/is damaged/, P3.subarray(0, 200)],
])("a profile that %s is a warning, and an error to convert", async (reason, profile) => {
  expect((await read("a.png", withProfile(profile))).warnings).toMatch(reason);
  await expect(read("a.png", withProfile(profile), { profile: "convert" })).rejects.toThrow(reason);
});
