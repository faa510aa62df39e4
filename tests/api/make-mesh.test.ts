import { NodeIO } from "@gltf-transform/core";
import validator from "gltf-validator";
import { defineFormat } from "texmill/sdk";
import { expect, test } from "vitest";
import { inTile, mirroredIn, slope, square } from "../support/models.js";
import { failureOf, testHost, workspace } from "../support/workspace.js";

async function bake(low, options = {}, files = {}) {
  const all = { "crate_low.obj": low, "high.obj": slope(), ...files };
  const given = { engine: "godot", outDir: "out", high: "high.obj", size: 16, distance: 0.5, ...options };
  const report = await (await testHost()).make(["crate_low.obj"], { ...given, files: all });
  const normals = report.outputs.filter(({ map }) => map === "normal").map(({ path }) => path.slice("out/".length));
  return { ...report, normals, said: [...report.notes, ...report.warnings].map(({ message }) => message).join("\n") };
}

const flat = (red, green, blue) => ({ width: 1, height: 1, channels: 3, data: Uint8Array.of(red, green, blue) });

test("one bake feeds the engine's maps, in the engine's axes", async () => {
  const { outputs, contents, warnings } = await bake(square(), { engine: "unreal" });
  expect([outputs.map(({ map, path }) => `${map} ${path}`), warnings]).toEqual([
    ["normal out/T_Crate_N.png", "orm out/T_Crate_ORM.png", "height out/T_Crate_H.png"],
    [],
  ]);
  expect(new TextDecoder().decode(contents["out/crate.texmill.json"]).match(/"plugin": "bake"/g)).toHaveLength(1);
  const host = await testHost();
  const means = async (path) =>
    Object.values((await host.inspect({ path, bytes: contents[path], kind: "data" })).values).map(({ mean }) => mean);
  expect(await means("out/T_Crate_N.png")).toEqual([0.47, 0.55, 1].map((value) => expect.closeTo(value, 2)));
  expect(await means("out/T_Crate_ORM.png")).toEqual([1, 0.7, 0].map((value) => expect.closeTo(value, 2)));
});

test.each([
  ["one other tile", square({ uv: inTile(3) }), ["crate_normal.png"], /^$/],
  [
    "two tiles",
    square() + square({ left: 1, uv: inTile(1) }),
    ["crate_normal.1001.png", "crate_normal.1002.png"],
    /^$/,
  ],
  [
    "a mirrored half",
    square() + square({ left: 1, uv: mirroredIn(1) }),
    ["crate_normal.png"],
    /1002 mirror those in 1001/,
  ],
  ["a tile with no number", square() + square({ left: 1, uv: inTile(-1) }), ["crate_normal.png"], /no UDIM number/],
  [
    "materials with awkward names",
    ["../a:b", "A B", "${x}"].map((material, left) => square({ material, left })).join(""),
    ["crate_a_b_normal.png", "crate_A_B_2_normal.png", "crate_x_normal.png"],
    /^$/,
  ],
])("the sets of %s", async (_, low, normals, said) => {
  expect(await bake(low)).toMatchObject({ ok: true, normals, said: expect.stringMatching(said) });
});

test("what every set's bake says is said once", async () => {
  const low = square() + square({ left: 1, uv: inTile(1) }) + square({ name: "Bare", left: 2, uv: null });
  expect((await bake(low)).warnings).toEqual([expect.objectContaining({ message: expect.stringContaining("Bare") })]);
});

test("a base colour is baked where the high mesh has one that can be read", async () => {
  const colorOf = async (look) => {
    const { outputs, said } = await bake(square(), {}, { "high.obj": `mtllib a.mtl\n${slope("a")}`, "a.mtl": look });
    return [outputs.some(({ map }) => map === "basecolor"), said];
  };
  expect(await colorOf("newmtl a\nKd 1 0 0")).toEqual([true, ""]);
  expect(await colorOf("newmtl a\nmap_Kd lost.png")).toEqual([false, expect.stringContaining('"lost.png" is missing')]);
});

test("a high mesh in an outside format is parsed once for all sets", async () => {
  const [host, reads] = [await testHost(), []];
  const position = { values: Float32Array.of(-9, -9, 0, 9, -9, 0, 0, 9, 0), indices: Uint32Array.of(0, 1, 2) };
  const read = async ({ path }) => reads.push(path) && { parts: [{ name: "", material: "", position, uvs: [] }] };
  host.register(
    defineFormat({ id: "tri", version: 1, description: "A triangle.", extensions: [".tri"], mesh: { read } }),
  );
  const files = { "low.obj": square() + square({ left: 1, uv: inTile(1) }), "high.tri": "?" };
  const { outputs } = await host.make(["low.obj"], {
    engine: "phaser",
    outDir: "out",
    high: "high.tri",
    size: 8,
    files,
  });
  expect([outputs.length, reads.length]).toEqual([2, 1]);
});

test("the glTF model is valid, and its tangents turn the maps back into the high normals", async () => {
  const { host, path, write, read, loadImage } = await workspace();
  const bent = (s, t) => 0.2 * s * t;
  const low = [
    square({ name: "a", material: "wood", z: bent, uv: (s, t) => [t, 1 - s] }),
    square({ name: "b", material: "wood", left: 1, uv: (s, t) => [2 - s / 2, t] }),
    square({ name: "b", material: "iron", left: 2 }),
    square({ name: "bare", left: 3, uv: null }),
  ];
  const options = { high: write("high.obj", slope()), engine: "gltf", outDir: path("."), size: 64, distance: 0.5 };
  write("crate.gltf", "The user's own.");
  const { files } = await host.make([write("crate.obj", low.join(""))], options);
  expect([files.at(-1), String(read("crate.gltf"))]).toEqual([path("crate_baked.gltf"), "The user's own."]);
  const externalResourceFunction = async (uri) => new Uint8Array(read(decodeURIComponent(uri)));
  const { issues } = await validator.validateBytes(new Uint8Array(read("crate_baked.gltf")), {
    externalResourceFunction,
  });
  expect(issues.messages).toEqual([]);

  const root = (await new NodeIO().read(path("crate_baked.gltf"))).getRoot();
  expect(root.listMaterials().map((material) => material.getName())).toEqual([
    "wood.1001",
    "wood.1002",
    "iron",
    "iron",
  ]);
  for (const primitive of root.listMeshes().flatMap((mesh) => mesh.listPrimitives())) {
    const texture = primitive.getMaterial().getNormalTexture();
    if (!texture) continue;
    const corners = [0, 1, 2].map((corner) => primitive.getIndices().getScalar(corner));
    const [n, t, uv] = ["NORMAL", "TANGENT", "TEXCOORD_0"].map((name) => {
      const [a, b, c] = corners.map((corner) => primitive.getAttribute(name).getElement(corner, []));
      return a.map((value, axis) => (value + b[axis] + c[axis]) / 3);
    });
    const { data } = await loadImage(texture.getURI(), { kind: "data" });
    const at = 3 * (64 * Math.floor(64 * uv[1]) + Math.floor(64 * uv[0]));
    const [x, y, z] = data.subarray(at, at + 3).map((value) => 2 * value - 1);
    const bitangent = (axis) => t[3] * (n[(axis + 1) % 3] * t[(axis + 2) % 3] - n[(axis + 2) % 3] * t[(axis + 1) % 3]);
    const normal = n.map((value, axis) => x * t[axis] + y * bitangent(axis) + z * value);
    expect(normal).toEqual([-0.06, -0.1, 0.99].map((value) => expect.closeTo(value, 1.7)));
  }
});

test("the saved project follows the meshes, their materials and their textures", async () => {
  const { host, path, write, saveImage } = await workspace();
  await saveImage("a.png", flat(255, 0, 0));
  write("a.mtl", "newmtl a\nmap_Kd a.png");
  const high = write("high.obj", `mtllib a.mtl\n${slope("a")}`);
  await host.make([write("low.obj", square())], { high, engine: "phaser", outDir: path("out"), size: 8 });
  const changes = [
    () => saveImage("a.png", flat(0, 255, 0)),
    () => write("a.mtl", "newmtl a\nKd 0 0 1"),
    () => write("high.obj", `mtllib a.mtl\n${square({ material: "a" })}`),
    () => write("low.obj", square({ z: (s) => s / 50 })),
  ];
  const seen = [];
  for await (const { outputs } of host.watch(path("out/low.texmill.json"))) {
    seen.push(outputs[0].status);
    if (changes.length === 0) break;
    await changes.shift()();
  }
  expect(seen).toEqual(["unchanged", "written", "written", "written", "written"]);
});

test("an option for the other kind of source is refused, and so is a mesh without UVs", async () => {
  const files = { "a.obj": square(), "bare.obj": slope(), "set/a_color.png": "", "set/a.obj": square() };
  const refusal = async (source, options = {}) =>
    (await failureOf((await testHost()).make([source], { engine: "godot", outDir: "out", files, ...options }))).message;
  expect(await refusal("a.obj", { relief: 3 })).toContain("--relief is only for images");
  expect(await refusal("set", { size: 64 })).toContain("--size is only for meshes");
  expect(await refusal("a.obj", { high: "lost.obj" })).toContain("lost.obj: There is no such file");
  expect((await refusal("a.obj", { distance: "far" })).match(/"distance" must be/g)).toHaveLength(1);
  expect(await refusal("bare.obj")).toContain("It has no UVs");
});
