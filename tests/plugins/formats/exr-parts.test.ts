import { expect, test } from "vitest";
import { floats, join, little } from "./builders.js";
import { formats, paint } from "./support.js";

/** Parts of one pixel, each a name and its channels in order. */
function multipart(parts) {
  const attribute = (name, type, value) => join(`${name}\0${type}\0`, little(4, value.length), value);
  const header = ([name, channels]) =>
    join(
      attribute(
        "channels",
        "chlist",
        join(...Object.keys(channels).map((key) => join(`${key}\0`, little(4, 2, 0, 1, 1))), [0]),
      ),
      attribute("chunkCount", "int", little(4, 1)),
      attribute("compression", "compression", [0]),
      attribute("dataWindow", "box2i", little(4, 0, 0, 0, 0)),
      attribute("displayWindow", "box2i", little(4, 0, 0, 0, 0)),
      attribute("name", "string", name),
      attribute("type", "string", name === "deep" ? "deepscanline" : "scanlineimage"),
      [0],
    );
  const entries = Object.entries(parts);
  const head = join("v/1\x01", little(4, 0x1002), ...entries.map(header), [0]);
  const rows = entries.map(([, channels]) => floats(...Object.values(channels)));
  const chunks = rows.map((row, part) => join(little(4, part, 0, row.length), row));
  let end = head.length + 8 * chunks.length;
  return join(head, little(8, ...chunks.map(({ length }) => (end += length) - length)), ...chunks);
}

const passes = multipart({
  beauty: { B: 3, G: 2, R: 1 },
  deep: { A: 0 },
  diffuse: { B: 6, G: 5, R: 4 },
  other: { "View.Depth.Z": 7, "View.Mist.Z": 8 },
});
const read = async (layer) => (await formats()).samples("a.exr", passes, 32, { kind: "data", layer });

test.each([
  [undefined, [1, 2, 3]],
  ["G", [2]],
  ["diffuse", [4, 5, 6]],
  ["diffuse.G", [5]],
  ["View.Mist", [8]],
  ["View.Depth.Z", [7]],
])("layer=%s is found among the parts", async (layer, expected) => {
  expect(await read(layer)).toEqual(expected);
});

test("a part that is missing or deep is an error", async () => {
  await expect(read("gloss")).rejects.toThrow('"beauty", "deep", "diffuse", "View.Depth", "View.Mist"');
  await expect(read("deep")).rejects.toThrow(/deep samples/);
});

test("a file records the kind of its map", async () => {
  const { encode, loadImage } = await formats();
  await encode("a.exr", { ...paint(2, 2, (x) => [x, 0.2, 0.9], Float32Array), kind: "data" });
  expect((await loadImage("a.exr")).kind).toBe("data");
});
