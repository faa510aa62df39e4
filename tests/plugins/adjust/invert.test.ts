import { assertClose } from "texmill/testing";
import { expect, test } from "vitest";
import { randomRaster } from "../../support/random.js";
import { apply, bumps, normalsOf, row } from "./apply.js";

test.each([8, 16])("gives max - v at %d bits, and keeps alpha", async (bits) => {
  const source = { ...randomRaster(16, 16, 4, bits), kind: "color" };
  const { data } = await apply("invert", source, {}, { bits });
  expect(data).toEqual(source.data.map((value, index) => (index % 4 === 3 ? value : 2 ** bits - 1 - value)));
});

test("a normal map becomes that of the inverted height", async () => {
  const height = bumps(16, 16);
  assertClose(await apply("invert", await normalsOf(height)), await normalsOf(await apply("invert", height)));
});

test("one channel can be chosen", async () => {
  const source = row([[0.1, 0.2, 0.3, 0.4]], { kind: "data" });
  assertClose(await apply("invert", source, { channel: "green" }), [0.1, 0.8, 0.3, 0.4]);
  assertClose(await apply("invert", source, { channel: "alpha" }), [0.1, 0.2, 0.3, 0.6]);
  await expect(apply("invert", bumps(2, 2), { channel: "red" })).rejects.toThrow("no red channel");
});
