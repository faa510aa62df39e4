import { expect, test } from "vitest";
import { cornersOf, expectSurvivesDamage, pixel, readMesh, refusal } from "./support.js";

const FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"];
const SETTERS = {
  uchar: ["Uint8", 1],
  short: ["Int16", 2],
  int: ["Int32", 4],
  float: ["Float32", 4],
  double: ["Float64", 8],
};
const SQUARE = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const XYZ = ["float x", "double y", "short z"];
const CORNERS = "list uchar int vertex_indices";
const RGB = ["uchar red", "uchar green", "uchar blue"];

/** Each element is its properties and its rows. A list is an array within a row. */
function ply(format, elements, comments = []) {
  const all = Object.entries(elements);
  const declared = all.flatMap(([name, [properties, rows]]) => [
    `element ${name} ${rows.length}`,
    ...properties.map((each) => `property ${each}`),
  ]);
  const header = [
    "ply",
    `format ${format} 1.0`,
    ...comments.map((text) => `comment ${text}`),
    ...declared,
    "end_header\n",
  ].join("\n");
  const write = (type, value) => {
    if (format === "ascii") return Buffer.from(`${value} `);
    const view = new DataView(new ArrayBuffer(SETTERS[type][1]));
    view[`set${SETTERS[type][0]}`](0, value, format.includes("little"));
    return Buffer.from(view.buffer);
  };
  const cell = (value, [type, lengthType, itemType]) =>
    type === "list"
      ? [write(lengthType, value.length), ...value.map((each) => write(itemType, each))]
      : write(type, value);
  const end = Buffer.from(format === "ascii" ? "\r\n" : "");
  const body = all.flatMap(([, [properties, rows]]) =>
    rows.flatMap((row) => [...row.flatMap((value, at) => cell(value, properties[at].split(" "))), end]),
  );
  return Buffer.concat([Buffer.from(header), ...body]);
}

const rich = (format) =>
  ply(format, {
    camera: [["float zoom", "list uchar short notes"], [[2, [1, 2]]]],
    vertex: [
      [...XYZ, "float nx", "float ny", "float nz", "float s", "float t", ...RGB],
      SQUARE.map((at) => [...at, 0, 0, 1, at[0] / 2, at[1], 255, 128, 0]),
    ],
    face: [["int flags", CORNERS], [[7, [0, 1, 2, 3]]]],
  });

const plain = (format, corners, vertices = SQUARE) =>
  ply(format, { vertex: [XYZ, vertices], face: [[CORNERS], [[corners]]] });

test.each(FORMATS)("%s is read, with normals, UVs and colours", async (format) => {
  const [part] = (await readMesh({ upload: rich(format) })).parts;
  expect(cornersOf(part.position)).toEqual([0, 1, 2, 0, 2, 3].map((at) => SQUARE[at]));
  expect([cornersOf(part.normal)[2], cornersOf(part.uvs[0], 2)[2], cornersOf(part.color)[2]]).toEqual([
    [0, 0, 1],
    [0.5, 1],
    [1, 0.2159, 0],
  ]);
  expect([...part.samePolygon]).toEqual([0, 1]);
});

test("a large binary file is read to its end", async () => {
  const vertices = Array.from({ length: 40_000 }, (_, at) => [at, 0, 0, ...Array(14).fill(0)]);
  const padded = [...XYZ, ...Array(14).fill("double unused")];
  const bytes = ply(FORMATS[1], { vertex: [padded, vertices], face: [[CORNERS], [[[0, 35_000, 39_999]]]] });
  expect(cornersOf((await readMesh({ "a.ply": bytes })).parts[0].position).map(([x]) => x)).toEqual([
    0, 35_000, 39_999,
  ]);
});

test("faces have their own UVs, colours and textures", async () => {
  const rows = [
    [[0, 1, 2], [], 0, 255, 0, 0],
    [[0, 2, 3], [0, 0, 0.5, 0.5, 0, 0.5], 1, 0, 255, 0],
  ];
  const face = [[CORNERS, "list uchar float texcoord", "int texnumber", ...RGB], rows];
  const bytes = ply(FORMATS[1], { vertex: [XYZ, SQUARE], face }, ["TextureFile lost.tga", "TextureFile  my skin.tga "]);
  const { parts, images, warnings } = await readMesh({ "a.ply": bytes, "my skin.tga": pixel(9) }, { textures: true });
  expect(cornersOf(parts[0].color)).toEqual(Array(3).fill([1, 0, 0]));
  expect(warnings).toEqual([expect.stringMatching(/"lost.tga" is missing/)]);
  expect(cornersOf(parts[1].uvs[0], 2)).toEqual([
    [0, 0],
    [0.5, 0.5],
    [0, 0.5],
  ]);
  expect([parts[1].color, images[1].data[0]]).toEqual([undefined, 9]);
});

test.each([
  ["a point cloud", ply("ascii", { vertex: [XYZ, SQUARE], face: [[CORNERS], []] }), /point cloud/],
  ["a bad index", plain("ascii", [0, 1, 4]), /a\.ply.*Line 14: A face refers to vertex 4/],
  ["a negative index", plain(FORMATS[1], [0, 1, -1]), /vertex -1/],
  ["a NaN in text", plain("ascii", [0, 1, 2], SQUARE.with(1, [Number.NaN, 0, 0])), /Line 11: "NaN" is not a finite/],
  ["a NaN in binary", plain(FORMATS[1], [0, 1, 2], SQUARE.with(1, [Number.NaN, 0, 0])), /not a finite/],
  [
    "a count beyond the limit",
    String(plain("ascii", [0, 1, 2])).replace("face 1", "face 30000000"),
    /limit of 25000000/,
  ],
  ["a count beyond the file", String(plain("ascii", [0, 1, 2])).replace("vertex 4", "vertex 70000000"), /cut off/],
])("%s is refused", async (_, content, message) => expect(await refusal({ "a.ply": content })).toMatch(message));

test.each(FORMATS.slice(0, 2))("damage to %s is survived", (format) => expectSurvivesDamage("a.ply", rich(format)));
