import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";
import { bumps, lengthsOf, normalsOf, row } from "./apply.js";

const warp = (source, vectors, props) => runPlugin("warp", { inputs: { source, vectors }, props });

test.each([
  ["opengl", 1],
  ["directx", -1],
])("red pushes right, and green as %s says", async (coords, up) => {
  const source = randomMap(8, 8, 1, { tile: "xy" });
  const vectors = makeMap(8, 8, () => [1, 0.75, 1], { kind: "normal", coords });
  assertClose(await warp(source, vectors, { strength: 2 }), (x, y) => pixelAt(source, (x + 6) % 8, (y + 8 + up) % 8));
});

test("an outline moves without a fringe, and nothing overshoots", async () => {
  const sprite = makeMap(8, 1, (x) => (x < 4 ? [1, 0, 0, 1] : [0, 1, 0, 0]), { kind: "color" });
  const right = makeMap(8, 1, () => [1, 0.5, 0]);
  expect(pixelAt(await warp(sprite, right, { strength: 0.5 }), 4, 0).map((value) => +value.toFixed(4))).toEqual([
    1, 0, 0, 0.5,
  ]);
  const step = makeMap(8, 1, (x) => (x < 4 ? 0 : 1));
  assertClose(await warp(step, right, { strength: 0.5 }), row([0, 0, 0, 0, 0.5, 1, 1, 1]));
});

test("normals keep length 1, and grey vectors are refused", async () => {
  const normals = await normalsOf(bumps(16, 16));
  assertClose(lengthsOf(await warp(normals, normals, { strength: 3 })), 1);
  await expect(warp(normals, bumps(16, 16))).rejects.toThrow("is grey");
});
