import { readFileSync } from "node:fs";
import { join } from "node:path";
import { defineFormat } from "texmill/sdk";
import { expect, test } from "vitest";
import { decode, png, zip } from "../support/sets.js";
import { failureOf, root, testHost, workspace } from "../support/workspace.js";

const [RED, BLUE, FLAT] = [png([200, 100, 50]), png([20, 40, 90]), png([128, 128, 255])];
const RAMP = png((x) => [16 * x]);

/** Makes the folder `m` of these files. */
async function make(inFolder, options = {}, sources = ["m"]) {
  const files = Object.fromEntries(Object.entries(inFolder).map(([name, bytes]) => [`m/${name}`, bytes]));
  const report = await (await testHost()).make(sources, { engine: "gltf", outDir: "out", files, ...options });
  return {
    ...report,
    warned: report.warnings.map(({ message }) => message).join("\n"),
    image: (name) => decode(report.contents[`out/${name}.png`]),
    scene: (path = "out/m.gltf") => JSON.parse(new TextDecoder().decode(report.contents[path])),
  };
}

test.each([
  ["materials", "Body_*", "Head_*", "Body_basecolor", "Head_basecolor"],
  ["UDIM tiles", "Hero_*.1001", "Hero_*.1024", "m_basecolor.1001", "m_basecolor.1024"],
])("each of several %s is made", async (_, first, second, ...outputs) => {
  const set = (stem, color) => ({
    [`${stem.replace("*", "Color")}.png`]: color,
    [`${stem.replace("*", "Normal")}.png`]: FLAT,
  });
  const { image, warned } = await make({ ...set(first, RED), ...set(second, BLUE) });
  expect([outputs.map((name) => image(name).at()[0]), warned]).toEqual([[200, 20], ""]);
});

test("materials of one name in two sources, or in two folders of a zip, stay apart", async () => {
  const set = { "a_color.png": RED, "b_color.png": BLUE };
  const twins = zip({ "x/a_color.png": RED, "y/a_color.png": BLUE });
  const { image, errors } = await make({ "1.zip": zip(set), "2.zip": twins, "3.zip": RED }, {}, ["m/*.zip"]);
  expect(["1/a", "1/b", "2/x/a", "2/y/a"].map((name) => image(`${name}_basecolor`).at()[0])).toEqual([
    200, 20, 200, 20,
  ]);
  expect(errors).toMatchObject([{ file: "m/3.zip" }]);
  expect((await failureOf(make(set, { name: "x" }))).message).toMatch(/--name is for one material/);
});

test.each([
  ["a_8K_Color", "a_16K_Color"],
  ["1K/a_color", "2K/a_color"],
  ["a_color", "a_color_2k"],
  ["a_color_2k", "a_color"],
  ["a_color_512", "a_color_1024"],
  ["a_color_2048x2048", "a_color_4k"],
])("%s yields to %s", async (small, large) => {
  const { image, warned } = await make({ [`${small}.png`]: BLUE, [`${large}.png`]: png([200, 100, 50], 32) });
  expect([image("m_basecolor").at()[0], warned]).toEqual([200, expect.stringContaining(`Not using ${small}.png`)]);
});

test.each([
  ["gloss in a metallic map's alpha", { "a_metallic.png": png([255, 0, 0, 200]) }, [55, 255]],
  ["gloss in its own alpha", { "a_gloss.png": png([255, 255, 255, 200]) }, [55, 0]],
  ["gloss in a specular map's alpha", { "a_specular.png": png([56, 56, 56, 200]) }, [55, 0]],
  ["roughness in a normal map's alpha", { "a_nrm_rgh.png": png([128, 128, 255, 0]) }, [0, 0]],
  [
    "gold by its reflection",
    { "a_diffuse.png": png([0, 0, 0]), "a_spec.png": png([255, 195, 86]), "a_gloss.png": png([200]) },
    [55, 255],
  ],
])("%s", async (_, files, expected) => {
  const { image, warned } = await make({ "a_diffuse.png": RED, ...files });
  expect([image("m_orm").at().slice(1, 3), image("m_normal").alpha, warned]).toEqual([expected, false, ""]);
});

test("a height in alpha is no opacity", async () => {
  const { image, scene } = await make({ "a_alb_ht.png": png((x) => [200, 100, 50, 17 * x]) });
  expect([image("m_basecolor").at(), image("m_height").at(3)[0]]).toEqual([[200, 100, 50, 255], 51]);
  expect(scene().materials[0].alphaMode).toBeUndefined();
});

test.each([
  [{ "a_bump.png": FLAT, "a_height.png": RAMP }, ["normal", "height"], /^$/],
  [{ "a_wobble.png": FLAT }, ["normal"], /^$/],
  [{ "a_normal.png": RAMP }, ["height"], /grey/],
  [{ "a_normal.png": png([200, 30, 20]) }, ["normal"], /does not look like one/],
  [{ "a_orm.png": RAMP }, ["none"], /a_orm.png \(it is grey/],
  [{ "a_m.png": RED }, ["none"], /how it is packed/],
  [{ "a_spec.png": RAMP }, ["none"], /strength of highlights/],
  [{ "a_MaskMap.png": RED }, ["metallic+occlusion+none"], /no alpha/],
  [
    { "b_roughness.png": RAMP, "color_chart.png": RED, "a_n.png": FLAT },
    ["normal", "none", "none"],
    /b_roughness.*color_chart/,
  ],
])("pixels and neighbours decide %#", async (files, roles, warning) => {
  const report = await make({ "a_color.png": RED, ...files });
  expect(report.roles.filter(({ role }) => role !== "basecolor").map(({ role }) => role)).toEqual(roles);
  expect(report.warned).toMatch(warning);
});

test("a missing base colour is a warning, and a stated role overrules", async () => {
  const files = { "a_normal.png": FLAT, "IMG_7.png": RED, "a_mix.png": BLUE, "a_height.png": RAMP };
  expect((await make(files)).warned).toMatch(/Not using .*IMG_7.*\n.*no base colour/);
  const roles = { "IMG_7.png": "albedo", "m/a_mix.png": "metallic+occlusion+roughness", "a_height.png": "none" };
  const { image, warned } = await make(files, { roles });
  expect([image("m_basecolor").at()[0], image("m_orm").at(), warned]).toEqual([200, [40, 90, 20, 255], ""]);
  for (const [wrong, message] of [
    [{ "a_mox.png": "orm" }, /in no set. Did you mean "a_mix.png"/],
    [{ "a_mix.png": "rougness" }, /Did you mean "roughness"/],
    [{ "a_mix.png": "height+normal" }, /No file can hold/],
  ])
    expect((await failureOf(make(files, { roles: wrong }))).message).toMatch(message);
});

test("a packed map has the size of its largest channel", async () => {
  const files = {
    "a_color.png": png([9, 9, 90], 64, 32),
    "a_ao.png": png([7], 32, 16),
    "a_rough.png": png((x) => [4 * x], 64, 32),
    "a_metal.png": png([255], 4),
  };
  const packed = (await make(files)).image("m_orm");
  expect([packed.width, packed.height, packed.at(33)]).toEqual([64, 32, [7, 132, 255, 255]]);
});

test("a single file gets the warnings that apply gives", async () => {
  expect((await make({ "a.png": FLAT }, { from: "height" }, ["m/a.png"])).warned).toMatch(/looks like a normal map/);
  expect((await make({ "a.png": png([200, 30, 20]) }, { from: "normal" }, ["m/a.png"])).warned).toMatch(
    /does not look like/,
  );
});

const SPRITE = png((x) => [200, 100, 50, x < 4 ? 0 : 128]);

test("Phaser's normal map is opaque, and its sprite is not", async () => {
  const { image } = await make({ "a.png": SPRITE }, { engine: "phaser" }, ["m/a.png"]);
  expect([image("a").alpha, image("a_n").alpha]).toEqual([true, false]);
});

test.each([
  [{ "a_color.png": SPRITE }, "MASK"],
  [{ "a_color.png": RED, "a_opacity.png": RAMP }, "MASK"],
  [{ "a_color.png": png([9, 9, 90, 80]) }, "BLEND"],
  [{ "a_color.png": png([9, 9, 90, 255]) }, undefined],
])("the preview's alphaMode follows the pixels %#", async (files, mode) => {
  expect((await make(files)).scene().materials[0].alphaMode).toBe(mode);
});

test("the preview has a base colour that was already in place", async () => {
  const { scene } = await make({ "a_basecolor.png": SPRITE }, { outDir: "m" }, ["m/a_basecolor.png"]);
  const { materials, images } = scene("m/a.gltf");
  expect(images[materials[0].pbrMetallicRoughness.baseColorTexture.index].uri).toBe("a_basecolor.png");
});

test("results among their sources are no second material", async () => {
  const { host, write, path } = await workspace();
  write("m/a_color.png", RED);
  const run = () => host.make([path("m")], { engine: "godot", outDir: path("m") });
  expect((await run()).roles).toEqual((await run()).roles);
});

test.each([
  ["a normal map with an empty blue", "normal", "vec3(a.x, a.y, 0)"],
  ["a picture that an expression has passed on", "photo", "a * 0.9"],
])("%s, alone, is taken as a %s", async (_, from, code) => {
  const host = await testHost();
  const bytes = readFileSync(join(root, `examples/samples/${from === "photo" ? "color" : "normal"}.png`));
  const steps = [{ plugin: "expression", props: { code } }];
  const { contents } = await host.apply({ path: "a.png", bytes, kind: "data" }, steps, { output: "-" });
  const { notes } = await host.make(["a.png"], { files: { "a.png": contents["-"] }, engine: "godot", outDir: "out" });
  expect(notes[0].message).toContain(`Taken as a ${from}`);
});

test("a photo's hints reach its project, and are said to have no effect on a height", async () => {
  const host = await testHost();
  const made = (name) =>
    host.make(["a.png"], {
      files: { "a.png": readFileSync(join(root, `examples/samples/${name}.png`)) },
      ...{ engine: "godot", outDir: "out", light: 120, invert: true },
    });
  const { contents, warnings } = await made("color");
  expect(new TextDecoder().decode(contents["out/a.texmill.json"])).toContain('"light": 120, "invert": "true"');
  expect(warnings).toEqual([]);
  expect((await made("height")).warnings).toMatchObject([{ message: expect.stringMatching(/no effect/) }]);
});

test("a source is decoded once, and its warning is still given", async () => {
  const host = await testHost();
  let decodings = 0;
  host.register(
    defineFormat({
      id: "level",
      version: 1,
      description: "One level.",
      extensions: [".level"],
      read: {
        header: () => ({ width: 8, height: 8, bits: 8 }),
        async decode({ file, createRaster, warn }) {
          decodings++;
          warn("It is odd.");
          const raster = createRaster(1);
          raster.data.fill((await file.read())[0]);
          return raster;
        },
      },
    }),
  );
  for (const [round, level] of [50, 200].entries()) {
    const files = { "a.level": Uint8Array.of(level) };
    const { contents, warnings } = await host.make(["a.level"], { engine: "godot", outDir: "out", files });
    expect(decodings).toBe(round + 1);
    expect(warnings.map(({ message }) => message)).toContain("It is odd.");
    expect(decode(contents["out/a_height.png"]).at()[0]).toBe(level);
  }
});
