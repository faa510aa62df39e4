import sharp from "sharp";
import { expect, test } from "vitest";
import { edited, gltfOf, squareGlb } from "./gltf-files.js";
import { cornersOf, expectSurvivesDamage, pixel, readMesh, refusal, windingOf } from "./support.js";

const POSITIONS = [Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), 3];
const UVS = [Float32Array.of(0, 1, 1, 1, 0, 0.25), 2];
const thrice = (...vector) => [Float32Array.of(...vector, ...vector, ...vector), vector.length];
const meshOf = (attributes, more) => ({ meshes: [{ name: "mesh", primitives: [{ attributes, ...more }] }] });
const triangle = (rest, ...more) => gltfOf([POSITIONS, ...more], { ...meshOf({ POSITION: 0 }), ...rest });
const filesOf = (json, more) => ({ "a.gltf": JSON.stringify(json), ...more });
const partsOf = async (json) => (await readMesh(filesOf(json))).parts;
const instanced = (attributes) => ({ mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes } } });

test.each([["plain"], ["draco"], ["draco", { method: 0 }], ["meshopt"]])("a %s GLB is read %j", async (...how) => {
  const { parts, unit, format } = await readMesh({ upload: await squareGlb(...how) });
  expect([format, unit, parts[0].name, windingOf(parts[0])]).toEqual([
    "gltf",
    1,
    "Belt_low",
    [
      [0, 0, 1],
      [0, 0, 1],
    ],
  ]);
  expect(cornersOf(parts[0].uvs[0], 2)).toEqual(cornersOf(parts[0].position).map(([x, y]) => [x, y]));
});

test("Khronos's name for meshopt is read too", async () => {
  const text = Buffer.from(await squareGlb("meshopt"))
    .toString("latin1")
    .replaceAll("EXT_meshopt", "KHR_meshopt");
  expect(windingOf((await readMesh({ "a.glb": Buffer.from(text, "latin1") })).parts[0])).toHaveLength(2);
});

test("nodes place their meshes, and a mirror turns winding and tangent sign", async () => {
  const nodes = [
    { children: [1, 2], matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1] },
    { name: "turned", mesh: 0, rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] },
    { name: "mirrored", mesh: 0, scale: [-2, 1, 1] },
    { name: "in no scene", mesh: 0 },
  ];
  const rest = { nodes, scenes: [{ nodes: [0] }], ...meshOf({ POSITION: 0, NORMAL: 1, TANGENT: 2 }) };
  const [turned, mirrored, ...others] = await partsOf(triangle(rest, thrice(0.6, 0, 0.8), thrice(1, 0, 0, 1)));
  expect([turned.name, mirrored.name, others]).toEqual(["turned", "mirrored", []]);
  expect(cornersOf(turned.position)).toEqual([
    [0, 0, 5],
    [0, 1, 5],
    [-1, 0, 5],
  ]);
  expect(cornersOf(turned.tangent, 4)[0]).toEqual([0, 1, 0, 1]);
  expect(windingOf(mirrored)).toEqual([[0, 0, 2]]);
  expect(cornersOf(mirrored.normal)[0]).toEqual([-0.3511, 0, 0.9363]);
  expect(cornersOf(mirrored.tangent, 4)[0]).toEqual([-1, 0, 0, -1]);
});

test("GPU instances are joined, each wound its own way", async () => {
  const rest = {
    nodes: [{ ...instanced({ TRANSLATION: 1, SCALE: 2 }), translation: [0, 10, 0] }],
    ...meshOf({ POSITION: 0, TEXCOORD_0: 3 }),
  };
  const [part] = await partsOf(
    triangle(rest, [Float32Array.of(0, 0, 0, 5, 0, 0), 3], [Float32Array.of(1, 1, 1, -1, 1, 1), 3], UVS),
  );
  expect(cornersOf(part.position).slice(3)).toEqual([
    [5, 10, 0],
    [5, 11, 0],
    [4, 10, 0],
  ]);
  expect(cornersOf(part.uvs[0], 2).slice(3)).toEqual([
    [0, 0],
    [0, 0.75],
    [1, 0],
  ]);
});

test("a skinned mesh stands by its joint, not by its node", async () => {
  const rest = {
    nodes: [{ mesh: 0, skin: 0, translation: [9, 9, 9] }, { translation: [0, 1, 0] }],
    skins: [{ joints: [1], inverseBindMatrices: 1 }],
  };
  const [part] = await partsOf(triangle(rest, [Float32Array.of(2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, -1, 0, 1), 16]));
  expect(cornersOf(part.position)).toEqual([
    [0, 0, 0],
    [2, 0, 0],
    [0, 2, 0],
  ]);
});

test.each([
  ["strip", 5, [0, 1, 3, 2, 2]],
  ["fan", 6, [0, 1, 2, 3]],
])("a %s faces one way", async (_, mode, corners) => {
  const arrays = [
    [Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0), 3],
    [Uint8Array.from(corners), 1],
  ];
  const [part] = await partsOf(gltfOf(arrays, meshOf({ POSITION: 0 }, { mode, indices: 1 })));
  expect(windingOf(part)).toEqual([
    [0, 0, 1],
    [0, 0, 1],
  ]);
});

test("sparse and quantised accessors are read", async () => {
  const sparse = { count: 1, indices: { bufferView: 1, componentType: 5121 }, values: { bufferView: 2 } };
  const arrays = [
    [Int16Array.of(9, 9, 9, 0, 0, 0, 300, 0, 0, 0, 0, 0), 3, { sparse, byteOffset: 6, count: 3 }],
    [Uint8Array.of(2), 1],
    [Int16Array.of(0, -300, 0), 3],
    [new Int8Array(9).fill(-128, 2, 3), 3, { normalized: true }],
    [new Uint8Array(12).fill(51), 4, { normalized: true }],
  ];
  const [part] = await partsOf(gltfOf(arrays, meshOf({ POSITION: 0, NORMAL: 3, COLOR_0: 4 })));
  expect(cornersOf(part.position)).toEqual([
    [0, 0, 0],
    [300, 0, 0],
    [0, -300, 0],
  ]);
  expect([cornersOf(part.normal)[0], cornersOf(part.color)[2]]).toEqual([
    [0, 0, -1],
    [0.2, 0.2, 0.2],
  ]);
});

const textured = (uvs, image, transform) =>
  triangle(
    {
      ...meshOf({ POSITION: 0, TEXCOORD_0: 1 }, { material: 0 }),
      materials: [
        {
          name: "skin",
          pbrMetallicRoughness: {
            baseColorFactor: [1, 0.5, 0, 1],
            baseColorTexture: { index: 0, extensions: { KHR_texture_transform: transform } },
          },
        },
      ],
      textures: [{ source: 0 }],
      images: [image],
    },
    uvs,
  );

test("a texture's transform unpacks quantised UVs, but only tiles the texture on others", async () => {
  const packed = [Uint16Array.of(0, 4095, 4095, 4095, 0, 0), 2, { normalized: true }];
  const [unpacked] = await partsOf(
    textured(packed, { uri: "a.png" }, { scale: [65535 / 4095, 32767.5 / 4095], offset: [0, 0.25] }),
  );
  expect(unpacked.uvs.map((set) => cornersOf(set, 2))).toEqual([
    [
      [0, 0.25],
      [1, 0.25],
      [0, 0.75],
    ],
  ]);
  const [tiled] = await partsOf(textured(UVS, { uri: "a.png" }, { scale: [4, 1], rotation: Math.PI / 2 }));
  expect([tiled.texture.uvSet, ...tiled.uvs.map((set) => cornersOf(set, 2)[1])]).toEqual([1, [1, 0], [1, 5]]);
});

test("buffers and images are read from beside the file or inside it", async () => {
  const json = textured(UVS, { uri: "maps/my%20skin.tga" });
  json.buffers[0].uri = "a%20b.bin";
  const beside = await readMesh(filesOf(json, { "a b.bin": POSITIONS[0].buffer, "maps/my skin.tga": pixel(5) }), {
    textures: true,
  });
  expect([beside.parts[0].material, beside.parts[0].baseColor, beside.images[0].data[0]]).toEqual([
    "skin",
    [1, 0.5, 0],
    5,
  ]);
  expect(await refusal(filesOf(json))).toMatch(/buffer "a%20b.bin" is missing/);
  expect(await refusal(filesOf(json, { "a b.bin": new Uint8Array(9) }))).toMatch(/is cut off/);

  const png = await sharp(Uint8Array.of(7, 8, 9), { raw: { width: 1, height: 1, channels: 3 } })
    .png()
    .toBuffer();
  const inside = textured(UVS, { bufferView: 2 });
  inside.buffers.push({ byteLength: png.length, uri: `data:;base64,${png.toString("base64")}` });
  inside.bufferViews.push({ buffer: 2, byteLength: png.length });
  expect([...(await readMesh(filesOf(inside), { textures: true })).images[0].data]).toEqual([7, 8, 9]);
});

test("a missing image matters only when it is opened, and an address is never fetched", async () => {
  const files = filesOf(textured(UVS, { uri: "https://host.invalid/skin.png" }));
  await readMesh(files);
  expect(await refusal(files, { textures: true })).toMatch(/texture "skin.png" is missing/);
});

const empty = (count) => [new Float32Array(3), 3, { bufferView: undefined, count }];

test.each([
  [
    "a bad index",
    triangle(meshOf({ POSITION: 0 }, { indices: 1 }), [Uint8Array.of(0, 1, 3), 1]),
    /a\.gltf.*vertex 3, but there are 3/,
  ],
  ["a NaN", gltfOf([thrice(0, Number.NaN, 0)], meshOf({ POSITION: 0 })), /not a finite number/],
  ["an accessor beyond its view", gltfOf([[...POSITIONS, { count: 6 }]], meshOf({ POSITION: 0 })), /past the end/],
  ["a loop of nodes", triangle({ nodes: [{ mesh: 0, children: [0] }], scenes: [{ nodes: [0] }] }), /is its own/],
  ["a point cloud", triangle(meshOf({ POSITION: 0 }, { mode: 0 })), /no triangles/],
  ["an unknown extension", triangle({ extensionsRequired: ["ACME_teapots"] }), /needs the extension ACME_teapots/],
  ["glTF 1", triangle({ asset: { version: "1.0" } }), /Export it as glTF 2/],
  ["a huge accessor of zeros", gltfOf([empty(9e8)], meshOf({ POSITION: 0 })), /above the limit/],
  [
    "a flood of instances",
    gltfOf([empty(30_000), empty(30_000)], { ...meshOf({ POSITION: 0 }), nodes: [instanced({ SCALE: 1 })] }),
    /300000000 triangles/,
  ],
])("%s is refused", async (_, json, message) => expect(await refusal(filesOf(json))).toMatch(message));

test("compressed data that promises too much is refused unread", async () => {
  const meshopt = edited(
    await squareGlb("meshopt"),
    ({ bufferViews }) => (bufferViews[0].extensions.EXT_meshopt_compression.count = 3e9),
  );
  expect(await refusal({ "a.glb": meshopt })).toMatch(/above the limit/);
  const draco = Buffer.from(await squareGlb("draco"));
  draco.set([0xff, 0xff, 0xff, 0x7f], draco.indexOf("DRACO") + 13);
  expect(await refusal({ "a.glb": draco })).toMatch(/268435455 triangles, above the limit/);
});

test.each(["plain", "draco", "meshopt"])("damage to a %s GLB is survived", async (how) =>
  expectSurvivesDamage("a.glb", await squareGlb(how)),
);
