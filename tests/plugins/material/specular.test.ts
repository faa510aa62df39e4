import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { test } from "vitest";

const color = makeMap(16, 4, (x) => (x % 2 ? 0.9 : 0.1), { kind: "color", space: "srgb", tile: "xy" });
const props = { radius: 4, variation: 0.05 };

test("bright pixels shine more by the variation, or less when inverted", async () => {
  assertClose(await runPlugin("specular", { inputs: { color }, props }), (x) => (x % 2 ? 0.55 : 0.45), 1e-3);
  const inverted = await runPlugin("specular", { inputs: { color }, props: { ...props, invert: true } });
  assertClose(inverted, (x) => (x % 2 ? 0.45 : 0.55), 1e-3);
});

test("occlusion scales the level", async () => {
  assertClose(await runPlugin("specular", { inputs: { color, occlusion: 0.5 }, props: { variation: 0 } }), 0.25);
});
