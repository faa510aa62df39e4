import { assertClose, runPlugin } from "texmill/testing";
import { test } from "vitest";
import { bumps, normalsOf, row, stored } from "../adjust/apply.js";

const normal = row([stored(3, 4, 12)], { kind: "normal", coords: "directx" });
const dudv = (props) => runPlugin("dudv", { inputs: { normal }, props });

test("holds X and Y in the normal map's system, or the one asked for", async () => {
  assertClose(await dudv({}), [0.5 + 1.5 / 13, 0.5 + 2 / 13, 0]);
  assertClose(await dudv({ coords: "opengl" }), [0.5 + 1.5 / 13, 0.5 - 2 / 13, 0]);
});

test("strong offsets stop at length 1 and keep their direction", async () => {
  assertClose(await dudv({ strength: 100 }), [0.8, 0.9, 0]);
});

test("warp reads it as it would the normal map", async () => {
  const vectors = await normalsOf(bumps(16, 16), { coords: "directx" });
  const warp = (map) => runPlugin("warp", { inputs: { source: bumps(16, 16), vectors: map }, props: { strength: 2 } });
  assertClose(await warp(await runPlugin("dudv", { inputs: { normal: vectors } })), await warp(vectors));
});
