import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { test } from "vitest";

const source = makeMap(1, 1, () => [0.1, 0.2, 0.3, 0.4], { kind: "color", space: "srgb" });

test.each([
  ["red", 0.1],
  ["green", 0.2],
  ["blue", 0.3],
  ["alpha", 0.4],
])("channel takes %s alone, as stored", async (from, value) => {
  assertClose(await runPlugin("channel", { inputs: { source }, props: { from } }), value);
});

test("set-alpha replaces alpha, or removes it", async () => {
  assertClose(await runPlugin("set-alpha", { inputs: { source, alpha: 0.9 } }), [0.1, 0.2, 0.3, 0.9]);
  assertClose(await runPlugin("set-alpha", { inputs: { source } }), [0.1, 0.2, 0.3]);
});
