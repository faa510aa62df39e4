import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { test } from "vitest";

const base = makeMap(5, 1, (x) => x / 4);
const blend = (inputs, props, result) => runPlugin("height-blend", { inputs: { base, ...inputs }, props, result });

test("the higher surface shows, with a fillet where they meet", async () => {
  const [inputs, props] = [{ layer: 0.4 }, { offset: 0.1, softness: 0.2 }];
  assertClose(await blend(inputs, props, "height"), (x) => [0.5, 0.5, 0.525, 0.75, 1][x], 1e-5);
  assertClose(await blend(inputs, props, "mask"), (x) => [1, 1, 0.5, 0, 0][x], 1e-5);
});

test("a grey mask sinks the layer, and a black one hides it at any height", async () => {
  assertClose(await blend({ layer: 0.9, mask: 0.5 }, { softness: 0 }), (x) => Math.max(x / 4, 0.4), 1e-5);
  assertClose(await blend({ layer: makeMap(5, 1, () => 900), mask: 0 }), base);
});
