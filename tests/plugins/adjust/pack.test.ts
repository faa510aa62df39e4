import { assertClose, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { randomRaster } from "../../support/random.js";
import { row } from "./apply.js";

test("takes maps and numbers, and has alpha only when given one", async () => {
  const g = row([[0.25, 0.5]], { kind: "height" });
  assertClose(await runPlugin("pack", { inputs: { r: 1, g } }), [1, 0.25, 0], 0);
  const packed = await runPlugin("pack", { inputs: { g, a: 0.75 } });
  assertClose(packed, [0, 0.25, 0, 0.75], 0);
  expect(packed.kind).toBe("data");
});

test("reorders stored channels without loss or gamma, at the greatest depth given", async () => {
  const map = { ...randomRaster(4, 4, 4, 16), kind: "color" };
  const packed = await runPlugin("pack", {
    inputs: { r: { ...randomRaster(4, 4, 1, 8), data: new Uint8Array(16) }, g: map, b: map, a: map },
    props: { greenFrom: "alpha", blueFrom: "red", alphaFrom: "blue" },
  });
  const expected = (x, y) => [0, ...[3, 0, 2].map((channel) => pixelAt(map, x, y)[channel])];
  assertClose(packed, expected, 1e-7);
  expect(packed.bits).toBe(16);
});
