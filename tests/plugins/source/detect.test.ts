import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { findRole, wordsOf } from "../../../plugins/source/names.js";
import { generator } from "../../support/random.js";
import { workspace } from "../../support/workspace.js";

const hills = (size, seed = 1) => runPlugin("noise", { props: { size, seed, tile: "xy", octaves: 3 } });
const normalsOf = async (coords, seed) =>
  runPlugin("normal", { inputs: { height: await hills(96, seed) }, props: { relief: 20, coords } });
const plain = ({ width, height, channels, data }) => ({ width, height, channels, data });

async function read(name, map, props = {}, bits = 8) {
  const { host, saveImage, path } = await workspace();
  await saveImage(name, plain(map), { bits });
  const said = { notes: [], warnings: [] };
  const listen = {
    onNote: ({ message }) => said.notes.push(message),
    onWarning: ({ message }) => said.warnings.push(message),
  };
  const { image } = await host.compute(
    { maps: { image: { plugin: "image", props: { path: path(name), ...props } } } },
    ["image"],
    listen,
  );
  return { ...image, ...said };
}

test.each(["opengl", "directx"].flatMap((coords) => [1, 2, 3].map((seed) => [coords, seed])))(
  "%s is found from the pixels of a short, noisy JPEG (seed %i)",
  async (coords, seed) => {
    const [normals, noise] = [await normalsOf(coords, seed), generator(seed)];
    const worn = { ...normals, data: normals.data.map((value) => 0.5 + 0.7 * (value - 0.5) + 0.04 * (noise() - 0.5)) };
    expect(await read("a.jpg", worn)).toMatchObject({
      kind: "normal",
      coords,
      notes: [expect.stringContaining("by its pixels")],
      warnings: [],
    });
  },
);

test("pixels overrule a name, with a warning; a name decides where they cannot; and coords overrule both", async () => {
  const [directx, flat] = [await normalsOf("directx", 1), makeMap(8, 8, () => [0.5, 0.5, 1])];
  expect(await read("rock_NormalGL.png", directx)).toMatchObject({
    coords: "directx",
    warnings: [expect.stringContaining("its name says OpenGL")],
  });
  expect(await read("rock_nor_dx_1k.png", flat)).toMatchObject({
    coords: "directx",
    notes: [expect.stringContaining("by its name")],
  });
  expect(await read("single_idx.png", flat)).toMatchObject({
    coords: "opengl",
    notes: [expect.stringContaining("neither")],
  });
  expect(await read("rock_dx.png", directx, { coords: "opengl" })).toMatchObject({
    coords: "opengl",
    notes: [],
    warnings: [],
  });
});

test("noise with no surface behind it says nothing of its system", async () => {
  for (const size of [8, 32, 200]) {
    const next = generator(size);
    const { notes } = await read(
      "a.png",
      makeMap(size, size, () => [next(), next(), 0.9]),
      { kind: "normal" },
    );
    expect(notes).toEqual([expect.stringContaining("neither")]);
  }
});

test.each([
  ["a.png", (h) => [0.3 + 0.4 * h, 0.35 + 0.4 * h, 0.6 + 0.35 * h], "color"],
  ["a.png", (h) => [h, h, h], "height"],
  ["a.png", (h) => h, "height"],
  ["rock_roughness.png", (h) => h, "data"],
  ["rough_plaster.png", (h) => [h, 0.8 * h, 0.5 * h], "color"],
  ["rock_albedo.png", (h) => [h, h, h], "color"],
  ["rock_arm_1k.png", (h) => [1, h, 0], "data"],
])("%s holding %s is %s", async (name, pixel, kind) => {
  const height = await hills(64);
  expect(
    (
      await read(
        name,
        makeMap(64, 64, (x, y) => pixel(pixelAt(height, x, y)[0])),
      )
    ).kind,
  ).toBe(kind);
});

test.each([
  [128, 128, "xy"],
  [128, 80, "x"],
  [80, 128, "y"],
  [80, 80, "none"],
])("a %ix%i part of a tiling map tiles on %s", async (width, height, tile) => {
  const whole = await hills(128);
  expect(
    (
      await read(
        "a.png",
        makeMap(width, height, (x, y) => pixelAt(whole, x, y)),
        { tile: "auto" },
        16,
      )
    ).tile,
  ).toBe(tile);
});

test.each([
  ["Bricks094_1K-JPG_NormalGL.jpg", "normal"],
  ["Leather_008_Ambient Occlusion.jpg", "occlusion"],
  ["rough_metal_diff_4k.jpg", "color"],
  ["LAVA_005_DISP.PNG", "height"],
  ["T_Rock_ORM.tga", "orm"],
  ["rock_metallicRoughness.png", "metallicRoughness"],
  ["rock_EmissiveColor.png", "emission"],
  ["rock-heightmap.png", "height"],
  ["rock_n.png", "normal"],
  ["farm_north.png", undefined],
])("the name %s says %s", (name, role) => expect(findRole(wordsOf(name))?.role).toBe(role));

test("no-data and NaN become clear, and take the nearest height", async () => {
  const { write, loadImage } = await workspace();
  write("N00E000.hgt", Buffer.from(Int16Array.of(-32768, 10, -5, -32768).buffer).swap16());
  const tile = await loadImage("N00E000.hgt");
  expect([pixelAt(tile, 1, 0), pixelAt(tile, 0, 1), pixelAt(tile, 0, 0)[1]]).toEqual([[10, 1], [-5, 1], 0]);
  write("holes.r32", new Uint8Array(Float32Array.of(7, Number.NaN, Number.NaN, 9).buffer));
  assertClose(
    await loadImage("holes.r32", { size: "4x1" }),
    (x) =>
      [
        [7, 1],
        [7, 0],
        [9, 0],
        [9, 1],
      ][x],
    0,
  );
});

test.each([
  ["terrain-rgb", [1, 134, 170], 1],
  ["terrarium", [128, 100, 128], 100.5],
])("%s tiles decode to metres on request", async (encoding, color, metres) => {
  const image = await read(
    "tile.png",
    makeMap(1, 1, () => color.map((value) => value / 255)),
    { encoding },
  );
  expect([image.kind, image.bits, image.data[0]]).toEqual(["height", 32, metres]);
});
