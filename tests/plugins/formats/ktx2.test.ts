import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import * as ktx from "ktx-parse";
import { expect, test } from "vitest";
import { root } from "../../support/workspace.js";
import { floats, little } from "./builders.js";
import { formats, paint, worst } from "./support.js";

/** The levels as RGBA, by the transcoder that three.js ships, which is of an older Basis than ours. */
async function transcode(bytes) {
  const folder = join(root, "node_modules/three/examples/jsm/libs/basis");
  const script = `${readFileSync(join(folder, "basis_transcoder.js"))};return BASIS`;
  const start = new Function("require", "__dirname", "__filename", "module", script)(
    createRequire(import.meta.url),
    folder,
    folder,
    {},
  );
  const basis = await start({ wasmBinary: readFileSync(join(folder, "basis_transcoder.wasm")) });
  basis.initializeBasis();
  const file = new basis.KTX2File(bytes);
  file.startTranscoding();
  return Array.from({ length: file.getLevels() }, (_, level) => {
    const pixels = new Uint8Array(file.getImageTranscodedSizeInBytes(level, 0, 0, 13));
    expect(file.transcodeImage(pixels, level, 0, 0, 13, 0, -1, -1)).toBeTruthy();
    return pixels;
  });
}

const shade = (x, y) => 40 + x + y;
const MAPS = {
  color: { ...paint(52, 36, (x, y) => [shade(x, y), 30 + shade(x, y), 77 + y]), kind: "color" },
  "colour with alpha": { ...paint(52, 36, (x, y) => [shade(x, y), 60, 77, 255 - 2 * x]), kind: "color" },
  normal: { ...paint(52, 36, (x, y) => [100 + x, 110 + y, 251]), kind: "normal", coords: "directx" },
  height: { ...paint(52, 36, shade), kind: "height" },
};
const cases = ["uastc", "etc1s", "none"].flatMap((compression) => Object.keys(MAPS).map((name) => [name, compression]));

test.each(cases)("%s as %s has our own levels, and reads back as what it is", async (name, compression) => {
  const [{ encode, decode }, map] = [await formats(), MAPS[name]];
  const tolerance = { uastc: 3, etc1s: 14, none: 0 }[compression];
  const { bytes, warnings } = await encode("a.ktx2", map, { write: { compression } });
  const { dataFormatDescriptor, levels } = ktx.read(bytes);
  expect([warnings, levels.length, dataFormatDescriptor[0].transferFunction]).toEqual([
    "",
    6,
    map.kind === "color" ? 2 : 1,
  ]);
  const back = await decode("b.ktx2", bytes, 8, { coords: undefined });
  expect(back).toMatchObject({ kind: map.kind, channels: map.channels, ...(map.coords && { coords: map.coords }) });
  expect(worst(back.data, map.data)).toBeLessThanOrEqual(tolerance);
  if (compression === "none") return;

  const plain = ktx.read((await encode("c.ktx2", map, { write: { compression: "none" } })).bytes).levels;
  const transcoded = (await transcode(bytes)).map((level) =>
    map.channels > 1 ? level : level.filter((_, at) => at % 4 === 0),
  );
  // A level spans the same range in ever fewer blocks.
  for (const [at, level] of transcoded.entries())
    expect(worst(level, plain[at].levelData)).toBeLessThanOrEqual(tolerance * (1 + 2 * at));
  expect(worst(transcoded.at(-1), plain.at(-1).levelData)).toBeLessThanOrEqual(tolerance);
});

test("auto gives only colour ETC1S, and a size that engines refuse is a warning", async () => {
  const { encode } = await formats();
  const schemeOf = async (map) => ktx.read((await encode("a.ktx2", map)).bytes).supercompressionScheme;
  expect([await schemeOf(MAPS.color), await schemeOf(MAPS.normal), await schemeOf(MAPS.height)]).toEqual([1, 2, 2]);
  expect(
    (
      await encode(
        "a.ktx2",
        paint(1, 1, () => 9),
      )
    ).warnings,
  ).toMatch(/multiples of 4/);
});

test("strips of UASTC join up, with the same bytes on any number of threads, and with progress", async () => {
  const map = { ...paint(512, 256, (x, y) => (x >> 2) + (y >> 1)), kind: "height" };
  const [files, fractions] = [[], new Set()];
  for (const threads of [1, 2]) {
    const { host, path, read } = await formats({ threads });
    const outputs = [{ map: "map", path: path("a.ktx2"), write: { effort: 0 } }];
    await host.run({ maps: {}, outputs }, { maps: { map }, onProgress: ({ fraction }) => fractions.add(fraction) });
    files.push(read("a.ktx2"));
  }
  expect(files[0].equals(files[1])).toBe(true);
  expect([...fractions].some((fraction) => fraction > 0.3 && fraction < 1)).toBe(true);
  const [top] = await transcode(files[0]);
  expect(
    worst(
      top.filter((_, at) => at % 4 === 0),
      map.data,
    ),
  ).toBeLessThanOrEqual(2);
});

test("a map that is too large for ETC1S is refused with the remedy", async () => {
  const { host, path } = await formats();
  const applied = host.apply(undefined, [{ plugin: "constant", props: { size: 4096 } }], {
    output: path("a.ktx2"),
    bits: 8,
    write: { compression: "etc1s" },
  });
  await expect(applied).rejects.toThrow(/too large for etc1s.*compression=uastc/);
});

/** As another program writes it. */
function foreign(vkFormat, width, height, data, more = {}) {
  const container = ktx.createDefaultContainer();
  container.dataFormatDescriptor[0].transferFunction = 1;
  const levels = [{ levelData: Uint8Array.from(data), uncompressedByteLength: data.length }];
  return ktx.write({ ...container, vkFormat, pixelWidth: width, pixelHeight: height, levelCount: 1, levels, ...more });
}

test.each([
  ["RGB", foreign(23, 1, 1, [1, 2, 3]), 8, [1, 2, 3]],
  ["BGRA", foreign(44, 1, 1, [1, 2, 3, 4]), 8, [3, 2, 1, 4]],
  ["16-bit grey", foreign(70, 2, 1, little(2, 40001, 7)), 16, [40001, 7]],
  ["halves", foreign(83, 1, 1, little(2, 0x3c00, 0xc100)), 32, [1, -2.5, 0]],
  ["floats", foreign(106, 1, 1, floats(-3, 900, 0.5)), 32, [-3, 900, 0.5]],
  ["BC4", foreign(139, 1, 1, [60, 10, 0, 0, 0, 0, 0, 0]), 8, [60]],
  ["rows from the bottom", foreign(9, 2, 2, [1, 2, 3, 4], { keyValue: { KTXorientation: "ru" } }), 8, [3, 4, 1, 2]],
  ["grey and alpha by a swizzle", foreign(16, 1, 1, [5, 6], { keyValue: { KTXswizzle: "rrrg" } }), 8, [5, 6]],
  ["zlib", foreign(9, 2, 1, deflateSync(Uint8Array.of(8, 9)), { supercompressionScheme: 3 }), 8, [8, 9]],
  ["the first face of a cube", foreign(9, 1, 1, [1, 2, 3, 4, 5, 6], { faceCount: 6 }), 8, [1]],
])("%s is read", async (_, bytes, bits, expected) => {
  expect(await (await formats()).samples("a.ktx2", bytes, bits, { kind: "data" })).toEqual(expected);
});

test("what is cut off, damaged or of another kind is refused with the reason", async () => {
  const { encode, decode } = await formats();
  await expect(decode("a.ktx2", foreign(157, 4, 4, Buffer.alloc(16)))).rejects.toThrow(
    /Vulkan format 157, which is not supported/,
  );
  await expect(decode("a.ktx2", foreign(37, 4, 4, Buffer.alloc(16)))).rejects.toThrow(/fewer pixels/);
  for (const compression of ["uastc", "etc1s", "none"]) {
    const { bytes } = await encode("a.ktx2", MAPS.color, { write: { compression } });
    for (const length of [20, 150, bytes.length - 1])
      await expect(decode("b.ktx2", bytes.subarray(0, length))).rejects.toThrow(/b\.ktx2.*damaged/s);
  }
  const { bytes } = await encode("a.ktx2", MAPS.normal);
  await expect(decode("b.ktx2", bytes.fill(0xff, bytes.readUInt32LE(80)))).rejects.toThrow(/cannot be decoded/);
});
