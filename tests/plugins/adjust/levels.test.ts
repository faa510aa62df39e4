import { assertClose } from "texmill/testing";
import { expect, test } from "vitest";
import { randomRaster } from "../../support/random.js";
import { apply, row } from "./apply.js";

test("cuts off, bends and rescales, in that order", async () => {
  const result = await apply("levels", row([0, 0.2, 0.3, 0.6, 5]), { from: "0.2,0.6", gamma: 2, to: "0.9,0.1" });
  assertClose(result, row([0.9, 0.9, 0.5, 0.1, 0.1]));
});

test("changes nothing by default", async () => {
  const source = { ...randomRaster(16, 16, 4, 16), kind: "color" };
  expect((await apply("levels", source, {}, { bits: 16 })).data).toEqual(source.data);
});

test("equal ends make a threshold", async () => {
  assertClose(await apply("levels", row([0.49, 0.5, 0.51]), { from: "0.5,0.5" }), row([0, 1, 1]), 0);
});

test("of a normal map, only alpha may change", async () => {
  const source = row([[0.5, 0.5, 1, 0.25]], { kind: "normal" });
  await expect(apply("levels", source)).rejects.toThrow("normal-strength");
  assertClose(await apply("levels", source, { channel: "alpha", from: "0,0.5" }), [0.5, 0.5, 1, 0.5]);
});
