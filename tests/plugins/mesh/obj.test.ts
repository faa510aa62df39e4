import { expect, test } from "vitest";
import { cornersOf, expectSurvivesDamage, meshReader, pixel, readMesh, refusal } from "./support.js";

const VERTICES = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
const FULL = `${VERTICES}vt 0 0\nvt 1 0\nvt 1 0.5\nvn 0 0 1\nf 1/1/1 2/2/1 -2/-1/-1 \\\n 4/1/1 # a quad`;
const partsOf = async (text) => (await readMesh({ "a.obj": text })).parts;

test.each(["\n", "\r\n", "\r"])("polygons, negative indices and continued lines are read (%j)", async (end) => {
  const [part] = await partsOf(`\ufeff${FULL.replaceAll("\n", end)}`);
  expect([...part.position.indices]).toEqual([0, 1, 2, 0, 2, 3]);
  expect(cornersOf(part.uvs[0], 2).slice(0, 3)).toEqual([
    [0, 0],
    [1, 0],
    [1, 0.5],
  ]);
  expect(cornersOf(part.normal)).toEqual(Array(6).fill([0, 0, 1]));
  expect([...part.samePolygon]).toEqual([0, 1]);
});

test("numbers are read in every spelling", async () => {
  const words = [
    "1e3",
    "-1.5E-03",
    "+2",
    ".5",
    "-.25e+1",
    "5.",
    "1.000000e+00",
    "1e-30",
    "0.1234567890123456789012345",
  ];
  const [part] = await partsOf(`${[0, 3, 6].map((at) => `v ${words.slice(at, at + 3).join("\t")}\n`).join("")}f 1 2 3`);
  expect(part.position.values).toEqual(Float32Array.from(words, Number));
});

test("lines that straddle the pieces of a large file are whole", async () => {
  const lines = Array.from({ length: 200_000 }, (_, at) => `v ${at}.000000 \\\r\n 0.500000 0.250000\r\n`);
  const [{ position }] = await partsOf(`${lines.join("")}f 1 2 -1`);
  expect(position.values.every((value, at) => value === [at / 3, 0.5, 0.25][at % 3])).toBe(true);
  expect(await refusal({ "a.obj": `${lines.join("")}f 1 2 0` })).toContain("Line 400001");
});

test("objects and materials make parts, with their colours and textures", async () => {
  const { parts, images } = await readMesh(
    {
      "a.obj": `mtllib my lib.mtl\n${VERTICES}vt 0 0\no Belt_low\nusemtl red\nf 1 2 3\nusemtl skin\nf 1/1 2/1 3/1\nusemtl red\nf 1 3 4\no Cap low\nf 1 2 3`,
      "my lib.mtl": "newmtl red\r\nKd 1 0 0\r\nnewmtl skin\r\nKd 0 0 0\r\nmap_Kd -bm 1 C:\\art\\My Skin.TGA\r\n",
      "my skin.tga": pixel(77),
    },
    { textures: true },
  );
  expect(
    parts.map(({ name, material, position, baseColor }) => [name, material, position.indices.length, baseColor]),
  ).toEqual([
    ["Belt_low", "red", 6, [1, 0, 0]],
    ["Belt_low", "skin", 3, undefined],
    ["Cap low", "red", 3, [1, 0, 0]],
  ]);
  expect([...images[1].data]).toEqual([77]);
});

test.each([
  ["up to 1", "v 0 0 0\nv 1 0 0 1 0 0\nv 0 1 0 0 0.50196 0"],
  ["up to 255", "v 0 0 0\nv 1 0 0 255 0 0\nv 0 1 0 0 128 0"],
  ["as polypaint", "v 0 0 0\nv 1 0 0\nv 0 1 0\n#MRGB ffffffff00FF0000\n#MRGB ff008000"],
])("vertex colours %s become linear", async (_, text) => {
  const [{ color }] = await partsOf(`${text}\nf 1 2 3`);
  expect(cornersOf(color)).toEqual([
    [1, 1, 1],
    [1, 0, 0],
    [0, 0.2159, 0],
  ]);
});

test.each([
  ["f 1 2 5\nf 1 2 3", /Line 5: A face refers to vertex 5, but there are 4/],
  ["f 1 2 -5", /Line 5: .*vertex -5/],
  ["f 1/1 2/1 3/1", /Line 5: .*UV 1/],
  ["v 0 nan 0", /Line 5: "nan" is not a finite number/],
  ["v 0 1e39 0", /Line 5: "1e39" is not/],
  ["v 0,5 0 0", /Line 5: .*decimal comma/],
  ["v 0 0", /Line 5: A number is missing/],
  ["l 1 2", /no triangles/],
])("%j is refused", async (text, message) => {
  expect(await refusal({ "a.obj": VERTICES + text })).toMatch(new RegExp(`a\\.obj.*${message.source}`));
});

test("too many triangles are refused", async () => {
  const read = await meshReader({ maxPixels: 1600 });
  await expect(read({ "a.obj": VERTICES + "f 1 2 3 4\n".repeat(51) })).rejects.toThrow(
    /102 triangles, above the limit of 100/,
  );
});

test("damage is survived", () => expectSurvivesDamage("a.obj", FULL, { cuts: [] }));
