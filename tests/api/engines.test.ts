import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import validator from "gltf-validator";
import { engines } from "texmill";
import { expect, test } from "vitest";
import { browserPath, openPage } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { png } from "../support/sets.js";
import { serve } from "../support/site.js";
import { root, testHost, workspace } from "../support/workspace.js";

const LEAF = { "m/a_color.png": png((x) => [40, 160, 40, x < 5 ? 255 : 0]), "m/a_height.png": png((x) => [16 * x]) };

async function make(engine, options = {}) {
  const report = await (await testHost()).make(["m"], { engine, outDir: "out", files: LEAF, ...options });
  const text = (name) => new TextDecoder().decode(report.contents[`out/${name}`]);
  return { ...report, text, warned: report.warnings.map(({ message }) => message).join("\n") };
}

test.each([
  ["unreal", "dds", {}, /unreal cannot use .dds files with basecolor as bc1, normal as bc5.*compression=none/],
  ["unreal", "dds", { compression: "none" }, /^$/],
  ["godot", "tif", {}, /godot does not import .tif files. Use --format png/],
  ["unity-hdrp", "webp", {}, /unity-hdrp does not import/],
  ["unity-urp", "dds", {}, /with height as bc4\. .*bc7/],
  ["unity-urp", "dds", { compression: "bc7" }, /^$/],
  ["three", "dds", {}, /normal as bc5 or height as bc4/],
  ["gltf", "ktx2", { compression: "none" }, /compression=uastc or etc1s/],
])("%s, with %s and %j", async (engine, format, write, warning) => {
  expect((await make(engine, { format, write })).warned).toMatch(warning);
});

test("every engine imports PNG, and names only formats and compressions that are written", async () => {
  const formats = new Map((await (await testHost()).formats()).map(({ id, write }) => [id, write]));
  for (const engine of engines.values()) {
    expect(engine.formats.png).toBe(true);
    for (const [id, takes] of [engine, ...engine.outputs].flatMap(({ formats = {} }) => Object.entries(formats))) {
      expect(formats.get(id)).toBeDefined();
      if (takes !== true) expect(formats.get(id).props.compression.choices).toEqual(expect.arrayContaining(takes));
    }
  }
});

test("a glTF with KTX2 is valid, and its mipmaps know the cut-out and the normal map", async () => {
  const { text, contents } = await make("gltf", { format: "ktx2" });
  const { textures, extensionsRequired } = JSON.parse(text("m.gltf"));
  expect([extensionsRequired, textures[0]]).toEqual([
    ["KHR_texture_basisu"],
    { extensions: { KHR_texture_basisu: { source: 0 } }, sampler: 0 },
  ]);
  const externalResourceFunction = async (uri) => contents[`out/${uri}`];
  expect((await validator.validateBytes(contents["out/m.gltf"], { externalResourceFunction })).issues.numErrors).toBe(
    0,
  );
  expect(JSON.parse(text("m.texmill.json").replace(/.*/, "")).outputs).toMatchObject([
    { map: "basecolor", write: { alphaCutoff: 0.5 } },
    { map: "normal" },
    { map: "orm", inputs: { normal: "normal" }, write: { roughness: "green" } },
    { map: "height" },
  ]);
});

test("Unity is told which map is a normal and which is sRGB, and Unreal's user what to set", async () => {
  const { text } = await make("unity-urp");
  const metas = ["BaseMap", "Normal", "MaskMap", "Height"].map((map) => text(`m_${map}.png.meta`));
  const field = (name) => metas.map((meta) => new RegExp(`${name}: (.*)`).exec(meta)[1]);
  expect(["sRGBTexture", "textureType", "mipMapsPreserveCoverage"].map((name) => field(name).join(""))).toEqual([
    "1000",
    "0100",
    "1000",
  ]);
  expect(new Set(field("guid").filter((guid) => /^[\da-f]{32}$/.test(guid))).size).toBe(4);
  expect((await make("unreal")).notes.map(({ message }) => message).join()).toMatch(/turn sRGB off/);
});

test("a Godot material names its textures, whatever their names hold", async () => {
  const material = (await make("godot", { name: 'a "b"' })).text('a "b".tres');
  expect(material).toContain('[ext_resource type="Texture2D" path="a \\"b\\"_orm.png" id="orm"]');
  expect(material).toMatch(/^\[gd_resource type="ORMMaterial3D" load_steps=5 format=3\]/);
  expect(material).toMatch(
    /transparency = 2\n.*ao_enabled = true\norm_texture = ExtResource\("orm"\)\nnormal_enabled = true/s,
  );
});

test("a .meta file is never replaced, and a material only while it is untouched", async () => {
  const { host, write, read, path } = await workspace();
  for (const [name, bytes] of Object.entries(LEAF)) write(name, bytes);
  const again = (engine, more) => host.make([path("m")], { engine, outDir: path("out"), force: true, ...more });
  write("out/m_Normal.png.meta", "mine");
  await again("unity-urp");
  await again("godot");
  await again("godot", { format: "tga" });
  expect(String(read("out/m.tres"))).toContain("m_albedo.tga");
  const edited = String(read("out/m.tres")).replace("cull_mode = 2", "cull_mode = 0");
  write("out/m.tres", edited);
  expect((await again("godot")).notes.at(-1).message).toMatch(/edited, and so is kept/);
  expect([String(read("out/m_Normal.png.meta")), String(read("out/m.tres"))]).toEqual(["mine", edited]);
});

/** Draws a material on a square under a low light, and gives the pixels. */
const PAGE = `<!doctype html><script type="importmap">{ "imports": { "three": "./three/build/three.module.js" } }</script>
<script type="module">
import * as THREE from "three";
import { DDSLoader } from "./three/examples/jsm/loaders/DDSLoader.js";
import { GLTFLoader } from "./three/examples/jsm/loaders/GLTFLoader.js";
import { KTX2Loader } from "./three/examples/jsm/loaders/KTX2Loader.js";
const renderer = new THREE.WebGLRenderer();
const ktx2 = new KTX2Loader().setTranscoderPath("./three/examples/jsm/libs/basis/").detectSupport(renderer);
window.draw = async (path, side) => {
  const scene = new THREE.Scene().add(new THREE.AmbientLight(0xffffff, 0.4), new THREE.DirectionalLight(0xffffff, 3));
  scene.children[1].position.set(0.4, 1, 0.6);
  if (path.endsWith(".gltf")) scene.add((await new GLTFLoader().setKTX2Loader(ktx2).loadAsync(path)).scene.translateX(1.1));
  else {
    const loader = { ktx2, dds: new DDSLoader() }[path.split("/")[1]];
    scene.add(new THREE.Mesh(new THREE.PlaneGeometry(2, 2), await (await import(path)).loadMaterial({ loader })));
  }
  renderer.setSize(side, side);
  renderer.render(scene, new THREE.OrthographicCamera(-1, 1, 1, -1, -5, 5));
  const [gl, pixels] = [renderer.getContext(), new Uint8Array(4 * side * side)];
  gl.readPixels(0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels.filter((_, at) => at % 4 < 3).toBase64();
};
</script>`;

describeWith(browserPath, "Chromium", () => {
  test("three.js draws a KTX2 or DDS material as it does the PNG one, through glTF and through our module", async () => {
    const { host, write, path, folder } = await workspace();
    for (const map of ["color", "height"])
      write(`m/a_${map}.png`, readFileSync(join(root, `examples/samples/${map}.png`)));
    const made = [
      ["gltf", "png"],
      ["gltf", "ktx2"],
      ["three", "png"],
      ["three", "ktx2"],
      ["three", "dds", { compression: "bc1" }],
    ];
    for (const [engine, format, options] of made)
      await host.make([path("m")], { engine, format, write: options, outDir: path(`${format}/${engine}`) });
    symlinkSync(join(root, "node_modules/three"), path("three"), "junction");
    write("index.html", PAGE);
    const page = await openPage();
    await page.goto((await serve(folder)).url);
    const draw = async (name, side) =>
      Buffer.from(await page.evaluate((all) => window.draw(...all), [name, side]), "base64");
    const apart = (a, b) => a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0) / a.length;

    for (const side of [256, 64]) {
      const wanted = await draw("./png/gltf/m.gltf", side);
      expect(apart(wanted, wanted.toReversed())).toBeGreaterThan(20);
      for (const [engine, format] of made.slice(1)) {
        const got = await draw(`./${format}/${engine}/m.${engine === "gltf" ? "gltf" : "js"}`, side);
        expect(apart(got, wanted), `${engine} with ${format} at ${side}`).toBeLessThan(
          { png: 0.5, ktx2: 4, dds: 6 }[format],
        );
      }
    }
  });
});
