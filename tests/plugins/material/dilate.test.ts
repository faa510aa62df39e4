import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { test } from "vitest";

const COLORS = { r: [1, 0, 0], g: [0, 1, 0], ".": [0, 0, 1] };
const ALPHAS = [0, 1, 0, 0, 0, 0.25, 0, 0, 0, 0, 0];
const row = (colors, tile = "none") =>
  makeMap(11, 1, (x) => [...COLORS[colors[x]], ALPHAS[x]], { kind: "color", tile });
const dilate = (source, props = {}) => runPlugin("dilate", { inputs: { source }, props });

test.each([
  ["rrrrggggggg", "none", {}],
  ["rrrrgggggrr", "x", {}],
  ["rrr.ggg....", "none", { radius: 1 }],
  ["rrrrrrrrrrr", "none", { threshold: 0.25 }],
  [".r...g.....", "none", { threshold: 1 }],
])("gives %s with tile=%s and %j, and keeps alpha", async (expected, tile, props) => {
  assertClose(await dilate(row(".r...g.....", tile), props), row(expected), 0);
});

test("opaque drops alpha", async () => {
  assertClose(await dilate(row(".r...g....."), { opaque: true }), (x) => COLORS[x < 4 ? "r" : "g"], 0);
});
