import { expect, test } from "vitest";
import { cornersOf, expectSurvivesDamage, meshReader, readMesh, refusal } from "./support.js";

const TRIANGLE = [
  [0, 0, 0],
  [1.5, 0, 0],
  [0, -0.25, 2],
];

function binary(title, count = 2) {
  const bytes = Buffer.alloc(84 + 50 * count, 0);
  bytes.write(title.padEnd(80));
  bytes.writeUInt32LE(count, 80);
  for (let facet = 0; facet < count; facet++)
    for (const [at, value] of [Number.NaN, 0, 0, ...TRIANGLE.flat()].entries())
      bytes.writeFloatLE(value, 84 + 50 * facet + 4 * at);
  return bytes;
}

const vertices = TRIANGLE.map((corner) => `  vertex ${corner.map((value) => value.toExponential(6)).join(" ")}\n`).join(
  "",
);
const solid = (name) =>
  `solid ${name}\nfacet normal nan 0 0\n outer loop\n${vertices} endloop\nendfacet\nendsolid ${name}\n`;

test.each(["made by a printer", "solid part"])(
  "a binary file that starts with %j is read, without normals",
  async (title) => {
    const [part] = (await readMesh({ "a.STL": binary(title) })).parts;
    expect(cornersOf(part.position)).toEqual([...TRIANGLE, ...TRIANGLE]);
    expect(part.normal).toBeUndefined();
  },
);

test("a large binary file is read to its end", async () => {
  const [{ position }] = (await readMesh({ "a.stl": binary("", 100_000) })).parts;
  expect(position.values.every((value, at) => value === TRIANGLE[Math.floor(at / 3) % 3][at % 3])).toBe(true);
});

test("each solid of an ASCII file is a part", async () => {
  const { parts } = await readMesh({
    "a.stl": solid("Belt high") + solid("cap").toUpperCase().replaceAll("\n", "\r\n"),
  });
  expect(parts.map(({ name, position }) => [name, cornersOf(position)])).toEqual([
    ["Belt high", TRIANGLE],
    ["CAP", TRIANGLE],
  ]);
});

test("faults are named", async () => {
  expect(await refusal({ "a.stl": solid("a").replace("1.500000e+0", "1.#QNAN") })).toMatch(/a\.stl.*Line 5: .*Repair/);
  expect(await refusal({ "a.stl": solid("a").replace(/ *vertex.*\n/, "") })).toMatch(/Line 7: A facet has 2 corners/);
  expect(await refusal({ "a.stl": binary("").fill(255, 96, 100) })).toMatch(/position that is not a finite number/);
  expect(await refusal({ "a.stl": binary("solid").fill(255, 80, 84) })).toMatch(/cut off/);
  await expect((await meshReader({ maxPixels: 1600 }))({ "a.stl": binary("", 101) })).rejects.toThrow(/limit of 100/);
});

test("damage to a binary file is survived", () => expectSurvivesDamage("a.stl", binary("solid")));

test("damage to an ASCII file is survived", () => expectSurvivesDamage("a.stl", solid("a")));
