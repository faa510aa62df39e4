import { assertClose, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { row } from "./apply.js";

const terrace = (heights, props) => runPlugin("terrace", { inputs: { height: row(heights) }, props });

test("with no riser, heights go to the nearest level", async () => {
  assertClose(await terrace([0, 0.12, 0.13, 0.6, 1], { steps: 4, riser: 0 }), row([0, 0, 0.25, 0.5, 1]), 0);
});

test.each([
  ["smooth", 0.15625],
  ["linear", 0.25],
  ["concave", 0.0625],
  ["convex", 0.4375],
])("a %s riser", async (profile, rise) => {
  assertClose(await terrace([0.2, 0.375, 0.8], { steps: 1, riser: 0.5, profile }), row([0, rise, 1]));
});

test("steps are in the map's units, and carry on past the range", async () => {
  const props = { steps: 4, range: "100,500", riser: 0.2 };
  assertClose(await terrace([-130, 220, 250, 880], props), row([-100, 200, 250, 900]), 1e-3);
  await expect(terrace([0], { range: "1,1" })).rejects.toThrow("empty");
});
