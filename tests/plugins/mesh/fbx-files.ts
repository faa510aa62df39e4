// Writes FBX records, each given as [name, values, children], in both of the format's forms.
import { deflateSync } from "node:zlib";

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
const words = (...numbers) => bytesOf(Uint32Array.from(numbers));
const coded = (code, ...pieces) => Buffer.concat([Buffer.from(code), ...pieces]);

function binaryValue(value, deflate) {
  if (typeof value === "bigint") return coded("L", bytesOf(BigInt64Array.of(value)));
  if (value?.integer !== undefined) return coded("I", bytesOf(Int32Array.of(value.integer)));
  if (typeof value === "number") return coded("D", bytesOf(Float64Array.of(value)));
  if (value instanceof Uint8Array) return coded("R", words(value.length), value);
  if (typeof value === "string") {
    const text = Buffer.from(value.replace(/^(\w+)::(.*)/, "$2\0\x01$1"));
    return coded("S", words(text.length), text);
  }
  const stored = deflate ? deflateSync(bytesOf(value)) : bytesOf(value);
  return coded(value instanceof Int32Array ? "i" : "d", words(value.length, Number(deflate), stored.length), stored);
}

export function binaryFbx(records, { version = 7400, deflate = true } = {}) {
  const sizes = (...numbers) => (version < 7500 ? words(...numbers) : bytesOf(BigUint64Array.from(numbers, BigInt)));
  const end = Buffer.concat([sizes(0, 0, 0), Buffer.of(0)]);
  const list = (all, start) => {
    const pieces = [];
    let at = start;
    for (const [name, values, children] of all) {
      const data = Buffer.concat(values.map((value) => binaryValue(value, deflate)));
      at += end.length + name.length + data.length;
      const inner = children ? list(children, at) : Buffer.of();
      at += inner.length;
      pieces.push(sizes(at, values.length, data.length), Buffer.of(name.length), Buffer.from(name), data, inner);
    }
    return Buffer.concat([...pieces, end]);
  };
  return Buffer.concat([Buffer.from("Kaydara FBX Binary  \0\x1a\0"), words(version), list(records, 27)]);
}

function asciiValue(value) {
  if (value instanceof Uint8Array) return `,\n"${Buffer.from(value).toString("base64")}"`;
  if (ArrayBuffer.isView(value)) return `*${value.length} {\na: ${value.join(",\n")}\n}`;
  return typeof value === "string" ? `"${value}"` : String(value.integer ?? value);
}

export function asciiFbx(records, { version = 7400 } = {}) {
  const lines = (all) =>
    all
      .map(
        ([name, values, children]) =>
          `${name}: ${values.map(asciiValue).join(", ")}${children ? ` {\n${lines(children)}}` : ""}\n`,
      )
      .join("");
  return `; FBX ${version} project file\n${lines([["FBXHeaderExtension", [], [["FBXVersion", [version]]]], ...records])}`;
}

const INTEGERS = /Axis|Order|Active|Type/;

export const properties = (all) => [
  "Properties70",
  [],
  Object.entries(all).map(([name, value]) => [
    "P",
    [name, "", "", "", ...(INTEGERS.test(name) ? [{ integer: value }] : [value].flat())],
  ]),
];

export const layer = (kind, mapping, arrays, { name = "", index = 0 } = {}) => [
  `LayerElement${kind}`,
  [{ integer: index }],
  [
    ["Name", [name]],
    ["MappingInformationType", [mapping]],
    [
      "ReferenceInformationType",
      [Object.keys(arrays).some((key) => /Index|Materials/.test(key)) ? "IndexToDirect" : "Direct"],
    ],
    ...Object.entries(arrays).map(([key, numbers]) => [
      key,
      [(/Index|Materials/.test(key) ? Int32Array : Float64Array).from(numbers)],
    ]),
  ],
];

export const geometry = (id, vertices, corners, ...layers) => [
  "Geometry",
  [id, "Geometry::", "Mesh"],
  [["Vertices", [Float64Array.from(vertices)]], ["PolygonVertexIndex", [Int32Array.from(corners)]], ...layers],
];

export const model = (id, name, given = {}) => ["Model", [id, `Model::${name}`, "Mesh"], [properties(given)]];

/** Each connection is a source, a target, and perhaps the target's property. The unit is the metre unless it is set. */
export const scene = (objects, connections, settings = {}, more = []) => [
  ["GlobalSettings", [], [properties({ UnitScaleFactor: 100, ...settings })]],
  ...more,
  ["Objects", [], objects],
  ["Connections", [], connections.map((ends) => ["C", [ends.length > 2 ? "OP" : "OO", ...ends]])],
];
