import { describe, expect, test } from "vitest";
import { asciiFbx, binaryFbx, geometry, layer, model, properties, scene } from "./fbx-files.js";
import { cornersOf, expectSurvivesDamage, meshReader, pixel, readMesh, refusal, windingOf } from "./support.js";

const SQUARE = [0, 0, 1e-17, 1, 0, 0, 1, 1, 0, 0, 1, 0];
const AXES = geometry(1n, [1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 1, ~2]);
/** Two ids that are the same as doubles. */
const [BIG, BIGGER] = [2n ** 60n, 2n ** 60n + 1n];

const RICH = scene(
  [
    geometry(
      1n,
      SQUARE,
      [0, 1, 2, ~3, 0, 1, ~2],
      layer("Normal", "ByPolygon", { Normals: [0, 0, 1, 0, 0.6, 0.8] }),
      layer("Tangent", "AllSame", { Tangents: [1, 0, 0] }),
      layer("Binormal", "ByPolygon", { Binormals: [0, 1, 0, 0, -1, 0] }),
      layer("UV", "ByVertice", { UV: [0, 0, 2, 0, 2, 2, 0, 2] }, { name: "second", index: 1 }),
      layer("UV", "ByPolygonVertex", { UV: [0.5, 0.25, 1, 1], UVIndex: [0, 1, 1, 1, -1, -1, -1] }),
      layer("Color", "ByVertice", { Colors: [0, 0, 0, 0, 1, 0.50196, 0, 1], ColorIndex: [1, -1, 0, 0] }),
      layer("Material", "ByPolygon", { Materials: [1, 0] }),
    ),
    model(BIG, "Belt_low"),
    model(BIGGER, "Gürtel, mirrored", { "Lcl Scaling": [-1, 1, 1] }),
    ["Material", [4n, "Material::red", ""], [properties({ DiffuseColor: [1, 0, 0] })]],
    ["Material", [5n, "Material::skin", ""], [properties({ DiffuseColor: [0, 0, 0] })]],
    ["Texture", [6n, "Texture::", ""], [["RelativeFilename", ["maps\\skin.tga"]], properties({ UVSet: "second" })]],
    [
      "Video",
      [7n, "Video::", "Clip"],
      [
        ["RelativeFilename", ["maps\\skin.tga"]],
        ["Content", [pixel(42)]],
      ],
    ],
  ],
  [
    [BIG, 0n],
    [1n, BIG],
    [1n, BIGGER],
    [4n, BIG],
    [5n, BIG],
    [6n, 5n, "DiffuseColor"],
    [7n, 6n],
  ],
);

const alone = (mesh, given, ...rest) => scene([mesh, model(2n, "a", given)], [[1n, 2n]], ...rest);
const pointsOf = async (records) => cornersOf((await readMesh({ "a.fbx": binaryFbx(records) })).parts[0].position);

describe.each([
  ["binary", binaryFbx],
  ["wide and plain binary", (records) => binaryFbx(records, { version: 7700, deflate: false })],
  ["ASCII", asciiFbx],
])("%s", (_, write) => {
  test("layers, materials and instances are read", async () => {
    const { parts, images } = await readMesh({ upload: write(RICH) }, { textures: true });
    const [quad, triangle, mirrored] = parts;
    expect(parts.map(({ name, material, baseColor }) => [name, material, baseColor])).toEqual([
      ["Belt_low", "skin", undefined],
      ["Belt_low", "red", [1, 0, 0]],
      ["Gürtel, mirrored", "", undefined],
      ["Gürtel, mirrored", "", undefined],
    ]);
    expect([[...quad.samePolygon], quad.texture.uvSet, images[0].data[0]]).toEqual([[0, 1], 1, 42]);
    expect(quad.uvs.map((set) => cornersOf(set, 2).slice(0, 2))).toEqual([
      [
        [0.5, 0.25],
        [1, 1],
      ],
      [
        [0, 0],
        [2, 0],
      ],
    ]);
    expect(cornersOf(quad.color).slice(0, 3)).toEqual([
      [1, 0.2159, 0],
      [1, 1, 1],
      [0, 0, 0],
    ]);
    expect([cornersOf(triangle.normal)[0], cornersOf(triangle.uvs[0], 2)[0]]).toEqual([
      [0, 0.6, 0.8],
      [0, 0],
    ]);
    expect([quad, triangle, mirrored].map(({ tangent }) => cornersOf(tangent, 4)[0])).toEqual([
      [1, 0, 0, 1],
      [1, 0, 0, -1],
      [-1, 0, 0, -1],
    ]);
    expect(windingOf(mirrored)).toEqual([
      [0, 0, 1],
      [0, 0, 1],
    ]);
    expect([cornersOf(quad.position)[1], cornersOf(mirrored.position)[2]]).toEqual([
      [1, 0, 0],
      [-1, 0, 0],
    ]);
  });

  test("a large array is read in pieces", async () => {
    const vertices = Array.from({ length: 300_000 }, (_, at) => at + 0.25);
    const { parts } = await readMesh({ "a.fbx": write(alone(geometry(1n, vertices, [0, 1, ~99_999]))) });
    expect(parts[0].position.values.every((value, at) => value === vertices[at])).toBe(true);
  });

  test("damage is survived", () => expectSurvivesDamage("a.fbx", write(RICH), { trials: 300 }));
});

test("a texture is found beside the file, and its tiling goes into a UV set of its own", async () => {
  const texture = [
    "Texture",
    [4n, "Texture::", ""],
    [["FileName", ["D:\\art\\Skin.tga"]], properties({ Scaling: [4, 2, 1] })],
  ];
  const mesh = geometry(1n, SQUARE, [0, 1, ~2], layer("UV", "AllSame", { UV: [1, 1] }));
  const records = scene(
    [mesh, model(2n, "a"), ["Material", [3n, "Material::m", ""]], texture],
    [
      [1n, 2n],
      [3n, 2n],
      [4n, 3n, "Maya|baseColor"],
    ],
  );
  const { parts, images } = await readMesh({ "a.fbx": binaryFbx(records), "skin.tga": pixel(3) }, { textures: true });
  expect([images[0].data[0], parts[0].texture.uvSet, ...parts[0].uvs.map((set) => cornersOf(set, 2)[0])]).toEqual([
    3,
    1,
    [1, 1],
    [4, 2],
  ]);
});

test.each([
  [1, 4],
  [-1, 6],
])("normals of corners are kept for each vertex only where they agree (%i)", async (side, kept) => {
  const normals = [1, 1, 1, side, side, side].map((z) => [0, 0, z]);
  const mesh = geometry(
    1n,
    SQUARE,
    [0, 1, ~2, 0, 2, ~3],
    layer("Normal", "ByPolygonVertex", { Normals: normals.flat() }),
  );
  const [{ normal }] = (await readMesh({ "a.fbx": binaryFbx(alone(mesh)) })).parts;
  expect([cornersOf(normal), normal.values.length / 3]).toEqual([normals, kept]);
});

test("inches with Z up become metres with Y up", async () => {
  const settings = { UnitScaleFactor: 2.54, UpAxis: 2, FrontAxis: 1, FrontAxisSign: -1 };
  const { parts, unit } = await readMesh({ "a.fbx": binaryFbx(alone(AXES, {}, settings)) });
  expect(unit).toBeCloseTo(0.0254);
  expect(cornersOf(parts[0].position)).toEqual([
    [0.0254, 0, 0],
    [0, 0, -0.0254],
    [0, 0.0254, 0],
  ]);
});

test.each([
  [{ "Lcl Rotation": [90, 0, 90] }, [0, 1, 0]],
  [{ "Lcl Rotation": [90, 0, 90], RotationOrder: 5, RotationActive: 1 }, [0, 0, 1]],
  [{ "Lcl Rotation": [0, 0, 90], RotationPivot: [2, 0, 0], RotationOffset: [0, 0, 3] }, [2, -1, 3]],
  [{ "Lcl Scaling": [3, 1, 1], ScalingPivot: [2, 0, 0], ScalingOffset: [0, 4, 0] }, [-1, 4, 0]],
  [{ PreRotation: [90, 0, 0], PostRotation: [0, 0, 90], RotationActive: 1 }, [0, 0, -1]],
  [{ PreRotation: [0, 90, 0] }, [1, 0, 0]],
  [
    {
      "Lcl Scaling": [2, 2, 2],
      GeometricTranslation: [0, 0, 1],
      GeometricRotation: [0, 0, 90],
      GeometricScaling: [3, 1, 1],
    },
    [0, 6, 2],
  ],
])("%j takes x to %j", async (given, point) => expect((await pointsOf(alone(AXES, given)))[0]).toEqual(point));

test.each([
  [0, [2, 2, 0]],
  [1, [2, 3, 0]],
  [2, [2, 1, 0]],
])("inheritance %i takes a parent's scale, and never its geometric transform", async (InheritType, point) => {
  const parent = model(3n, "parent", { "Lcl Scaling": [2, 3, 1], GeometricTranslation: [9, 9, 9] });
  const child = model(2n, "child", { InheritType, "Lcl Translation": [1, 0, 0], "Lcl Rotation": [0, 0, 90] });
  expect(
    (
      await pointsOf(
        scene(
          [AXES, child, parent],
          [
            [1n, 2n],
            [2n, 3n],
          ],
        ),
      )
    )[0],
  ).toEqual(point);
});

test("a template gives what a model leaves out", async () => {
  const template = ["PropertyTemplate", ["FbxNode"], [properties({ "Lcl Scaling": [2, 2, 2] })]];
  expect(
    (await pointsOf(alone(AXES, {}, {}, [["Definitions", [], [["ObjectType", ["Model"], [template]]]]])))[0],
  ).toEqual([2, 0, 0]);
});

test.each([
  ["binary FBX 6", binaryFbx(RICH, { version: 6100 }), /FBX 6\.1.*Export it as FBX 2011/],
  ["ASCII FBX 6", asciiFbx(RICH, { version: 6100 }), /FBX 6\.1/],
  ["a bad index", asciiFbx(alone(geometry(1n, SQUARE, [0, 4, ~1]))), /a\.fbx.*Line 28: A face refers to vertex 4/],
  ["a NaN in text", asciiFbx(alone(geometry(1n, SQUARE.with(2, Number.NaN), [0, 1, ~2]))), /Line 15: "NaN" is not/],
  [
    "a NaN in binary",
    binaryFbx(alone(geometry(1n, SQUARE.with(2, Number.NaN), [0, 1, ~2]))),
    /position that is not a finite/,
  ],
  [
    "a short layer",
    binaryFbx(alone(geometry(1n, SQUARE, [0, 1, ~2], layer("UV", "ByVertice", { UV: [0, 0] })))),
    /1 UVs where 4/,
  ],
  [
    "a loop of parents",
    binaryFbx(
      scene(
        [AXES, model(2n, "a")],
        [
          [1n, 2n],
          [2n, 2n],
        ],
      ),
    ),
    /its own parent/,
  ],
])("%s is refused", async (_, content, message) => expect(await refusal({ "a.fbx": content })).toMatch(message));

test("instances count against the limit, and an array may not inflate beyond its length", async () => {
  const ids = Array.from({ length: 101 }, (_, at) => BigInt(at + 2));
  const crowd = binaryFbx(
    scene(
      [AXES, ...ids.map((id) => model(id, "a"))],
      ids.map((id) => [1n, id]),
    ),
  );
  await expect((await meshReader({ maxPixels: 1600 }))({ "a.fbx": crowd })).rejects.toThrow(
    /101 triangles, above the limit/,
  );
  const bomb = binaryFbx(alone(geometry(1n, Array(300_000).fill(0), [0, 1, ~2])));
  bomb.writeUInt32LE(9, bomb.indexOf("Verticesd") + 9);
  expect(await refusal({ "a.fbx": bomb })).toMatch(/cannot be inflated/);
});
