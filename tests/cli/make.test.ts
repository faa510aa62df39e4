import { readFileSync } from "node:fs";
import { join } from "node:path";
import validator from "gltf-validator";
import { assertClose, makeMap, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { root, workspace } from "../support/workspace.js";

const sample = (name) => readFileSync(join(root, "examples/samples", `${name}.png`));

/** A workspace with a downloaded set whose packed map holds occlusion 0.2, roughness 0.4 and metallic 1. */
async function withSet() {
  const space = await workspace();
  space.write("old wall/wall_diff_1k.png", sample("color"));
  space.write("old wall/wall_nor_gl_1k.png", sample("normal"));
  await space.saveImage(
    "old wall/wall_arm_1k.png",
    makeMap(256, 256, () => [0.2, 0.4, 1]),
    { bits: 8 },
  );
  const make = async (...words) =>
    JSON.parse((await space.texmill(["make", ...words, "--out-dir", "out", "--json"])).stdout);
  return { ...space, make };
}

test.each([
  [
    "unreal",
    { basecolor: "T_OldWall_BC", normal: "T_OldWall_N", orm: "T_OldWall_ORM", height: "T_OldWall_H" },
    "orm",
    [0.2, 0.4, 1],
    true,
  ],
  ["unity-hdrp", { normal: "old wall_Normal", mask: "old wall_MaskMap" }, "mask", [1, 0.2, 1, 0.6], false],
  ["unity-urp", {}, "mask", [1, 0.2, 0, 0.6], false],
  ["godot", {}, "orm", [0.2, 0.4, 1], false],
  ["blender", { height: "old wall_displacement", occlusion: "old wall_occlusion" }, "roughness", [0.4], false],
])("a set is repacked for %s, keeping what it has", async (engine, names, packed, pixel, flipped) => {
  const { make, loadImage } = await withSet();
  const paths = Object.fromEntries(
    (await make("old wall", "--engine", engine)).outputs.map(({ map, path }) => [map, path]),
  );
  for (const [map, name] of Object.entries(names)) expect(paths[map]).toBe(`out/${name}.png`);
  assertClose(await loadImage(paths[packed]), pixel);
  assertClose(await loadImage(paths.basecolor), await loadImage("old wall/wall_diff_1k.png"), 0);
  const normal = await loadImage("old wall/wall_nor_gl_1k.png");
  assertClose(await loadImage(paths.normal), (x, y) =>
    pixelAt(normal, x, y).map((value, channel) => (flipped && channel === 1 ? 1 - value : value)),
  );
});

test.each([
  ["color", "photo", "material-from-photo"],
  ["height", "height map", "occlusion"],
  ["normal", "normal map", "height-from-normal"],
  ["sprite", "sprite", "height-from-sprite"],
])("the sample %s is taken as a %s, and its saved project makes the same files", async (name, guess, plugin) => {
  const { make, write, read, texmill } = await withSet();
  write("thing.png", sample(name));
  const { outputs, notes, warnings } = await make("thing.png", "--engine", "godot");
  expect([notes[0].message, warnings]).toEqual([expect.stringContaining(`Taken as a ${guess}.`), []]);
  expect(outputs.map(({ map }) => map)).toEqual(expect.arrayContaining(["normal", "height", "orm"]));
  expect(String(read("out/thing.texmill.json"))).toContain(`"${plugin}"`);
  await texmill("run out/thing.texmill.json --out-dir again");
  for (const { path } of outputs) expect(read(path.replace("out", "again")).equals(read(path))).toBe(true);
});

test("the glTF preview passes the Khronos validator", async () => {
  const { make, read } = await withSet();
  expect((await make("old wall", "--engine", "gltf")).files).toEqual([
    "out/old wall.texmill.json",
    "out/old wall.gltf",
  ]);
  const externalResourceFunction = async (uri) => new Uint8Array(read(`out/${decodeURIComponent(uri)}`));
  const { issues, info } = await validator.validateBytes(new Uint8Array(read("out/old wall.gltf")), {
    externalResourceFunction,
  });
  expect([issues.messages, info.resources.filter(({ image }) => image).length]).toEqual([[], 3]);
});

test("an edited project is not replaced unasked", async () => {
  const { make, read, write } = await withSet();
  await make("old wall", "--engine", "godot");
  expect((await make("old wall", "--engine", "godot")).outputs.map(({ status }) => status)).toEqual(
    Array(4).fill("unchanged"),
  );
  const edited = String(read("out/old wall.texmill.json")).replace('"opengl"', '"directx"');
  write("out/old wall.texmill.json", edited);
  expect((await make("old wall", "--engine", "godot")).errors[0].message).toMatch(/has been edited/);
  expect(String(read("out/old wall.texmill.json"))).toBe(edited);
  expect((await make("old wall", "--engine", "godot", "--force")).ok).toBe(true);
});

test("an engine of one's own is a JSON file, and its mistakes have a place", async () => {
  const { make, write, loadImage } = await withSet();
  const engine = {
    coords: "directx",
    outputs: [{ map: "rma", file: "tex/${name}.rma", channels: ["roughness", "metallic", "occlusion"] }],
  };
  write("mine.json", engine);
  await make("old wall", "--engine", "mine.json", "--format", "tga", "--name", "w");
  assertClose(await loadImage("out/tex/w.rma.tga"), [0.4, 1, 0.2]);
  write("mine.json", JSON.stringify(engine).replace("metallic", "metal"));
  expect((await make("old wall", "--engine", "mine.json")).errors).toMatchObject([
    { file: "mine.json", line: 1, message: expect.stringContaining("metallic") },
  ]);
});

test("several sources are mirrored, and a bad one does not stop the rest", async () => {
  const { make, write, list } = await withSet();
  for (const name of ["art/a/hero.png", "art/b/hero.png"]) write(name, sample("sprite"));
  write("art/b/bad.png", "no image");
  expect((await make("art/**/*.png", "--engine", "phaser")).errors).toMatchObject([{ file: "art/b/bad.png" }]);
  for (const folder of ["out/a", "out/b"])
    expect(list(folder)).toEqual(["hero.png", "hero.texmill.json", "hero_n.png"]);
});

test("inspect tells the facts and the problems", async () => {
  const { texmill, saveImage } = await withSet();
  const inspect = async (...words) => JSON.parse((await texmill(["inspect", ...words, "--json"])).stdout);
  const facts = {
    width: 256,
    height: 256,
    channels: 3,
    bits: 8,
    kind: "normal",
    coords: "opengl",
    tile: "xy",
    problems: [],
  };
  expect(await inspect("old wall/wall_nor_gl_1k.png")).toMatchObject(facts);
  await saveImage(
    "h.png",
    makeMap(200, 100, (x) => Math.min(255, 100 + x) / 255),
    { bits: 16 },
  );
  const { values, problems, tile } = await inspect("h.png");
  expect([values.grey.min, values.grey.max, tile]).toEqual([Math.fround(100 / 255), 1, "y"]);
  expect(problems).toEqual([
    expect.stringMatching(/Clipping: 23% .* white/),
    expect.stringMatching(/Banding: .*was once 8.*156 levels/),
  ]);
});

test("a made project reads ${source}, and so suits a batch", async () => {
  const { texmill, write, read } = await workspace();
  for (const [name, content] of [
    ["rock.png", "height"],
    ["art/a.png", "height"],
    ["art/b.png", "color"],
  ])
    write(name, sample(content));
  await texmill("make rock.png --engine godot --out-dir made");
  expect((await texmill("batch made/rock.texmill.json art/*.png --out-dir out")).code).toBe(0);
  const same = (name) => read(`out/${name}_normal.png`).equals(read("made/rock_normal.png"));
  expect([same("a"), same("b")]).toEqual([true, false]);
});

test.each([[[]], [["--from", "height"]]])("elevations are brought into 0..1, with %j", async (words) => {
  const { make, saveImage, loadImage } = await withSet();
  await saveImage(
    "dem.tif",
    makeMap(5, 4, (x) => 200 + 400 * x),
  );
  const { warnings, notes } = await make("dem.tif", "--engine", "godot", ...words);
  expect([warnings, notes.at(-1).message]).toEqual([[], "The values run from 200 to 1800."]);
  assertClose(await loadImage("out/dem_height.png"), (x) => x / 4, 1e-4);
});

test("a sprite's normal can be made beside it, and a glob can name folders", async () => {
  const { texmill, write, read, list, make } = await withSet();
  write("game/hero.png", sample("sprite"));
  expect((await texmill("make game/hero.png --engine phaser --out-dir game")).code).toBe(0);
  expect([list("game"), read("game/hero.png").equals(sample("sprite"))]).toEqual([
    ["hero.png", "hero.texmill.json", "hero_n.png"],
    true,
  ]);
  expect((await make("old*", "--engine", "phaser")).outputs).toHaveLength(2);
});

test("--dry-run shows the roles, as --role changes them, and writes nothing", async () => {
  const { texmill, make, list } = await withSet();
  const words = ["old wall", "--engine", "godot", "--dry-run", "--role", "wall_arm_1k.png=rma"];
  const { stdout } = await texmill(["make", ...words, "--out-dir", "out"]);
  expect(stdout).toMatch(/wall_arm_1k.png +roughness\+metallic\+occlusion +of old wall/);
  expect([(await make(...words)).roles.length, list()]).toEqual([3, ["old wall"]]);
});
