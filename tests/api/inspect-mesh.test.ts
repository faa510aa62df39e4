import { expect, test } from "vitest";
import { inTile, slope, square } from "../support/models.js";
import { failureOf, testHost, workspace } from "../support/workspace.js";

const inspect = async (text) => (await testHost()).inspect({ path: "a.obj", bytes: new TextEncoder().encode(text) });

test("a mesh is described, and only faces of one material overlap", async () => {
  const parts = [
    square({ name: "lid", material: "wood" }),
    square({ name: "base", material: "wood", left: 1, uv: (s, t) => [s / 2, t] }),
    square({ name: "base", material: "iron", left: 2, uv: inTile(1) }),
    square({ name: "base", material: "iron", left: 3 }),
  ];
  expect(await inspect(parts.join(""))).toMatchObject({
    ...{ kind: "mesh", format: "obj", triangles: 8, materials: ["wood", "iron"], uvSets: 1, unit: null },
    parts: [{ name: "lid", material: "wood", triangles: 2 }, {}, { triangles: 4 }],
    tiles: [{ udim: 1001 }, { udim: 1002 }],
    overlap: expect.closeTo(0.5 / 3),
    bounds: { min: [0, 0, 0], max: [4, 1, 0] },
    has: { normals: false, textures: false },
    problems: [expect.stringContaining("overlap on 17%"), expect.stringContaining("lacks normals")],
  });
});

test("a mesh without UVs is described, and a damaged one is named", async () => {
  expect(await inspect(slope())).toMatchObject({ overlap: null, problems: [expect.stringContaining("no UVs")] });
  expect((await failureOf(inspect("v 0 0 0\nf 1 2 3\n"))).message).toContain("a.obj");
});

test("a mesh comes from the thread of an outside format", async () => {
  const { write } = await workspace();
  const plugin = write(
    "tri.js",
    `import { defineFormat } from "texmill/sdk";
    const position = { values: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), indices: Uint32Array.of(0, 1, 2) };
    const texture = { uvSet: 0, open: () => Promise.reject(new Error("It is lost.")) };
    const read = async () => ({ unit: 0.01, parts: [{ name: "", material: "", position, uvs: [], texture }] });
    export default defineFormat({ id: "tri", version: 1, description: "A triangle.", extensions: [".tri"], mesh: { read } });`,
  );
  const facts = await (await testHost({ plugins: [plugin] })).inspect("a.tri", { files: { "a.tri": "?" } });
  expect(facts).toMatchObject({ format: "tri", unit: 0.01, problems: ["It is lost.", expect.any(String)] });
});
