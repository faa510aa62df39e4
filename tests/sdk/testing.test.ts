import { definePlugin, input } from "texmill/sdk";
import { assertClose, checkLaws, makeMap } from "texmill/testing";
import { expect, test } from "vitest";

const probe = (declaration) =>
  definePlugin({ id: "probe", version: 1, description: "Probes.", inputs: { source: input.height() }, ...declaration });
let runs = 0;

test.each([
  ["tiling", { kernel: ({ inputs, u }) => inputs.source.at().add(u) }],
  ["threads", { kernel: () => runs++ }],
  ["sizes", { kernel: ({ inputs, output }) => inputs.source.at().div(output.width - 1) }],
  ["flat", { kernel: ({ inputs }) => inputs.source.at().div(inputs.source.at()) }],
])("a plugin that breaks the law %s is caught, unless the law is skipped", async (law, declaration) => {
  await expect(checkLaws(probe(declaration))).rejects.toThrow(`probe breaks the law "${law}"`);
  await checkLaws(probe(declaration), { skip: [law, "tiling"] });
});

test("assertClose names the worst pixel, and never passes NaN or another shape", () => {
  const map = makeMap(3, 2, (x, y) => x * y);
  expect(() => assertClose(map, 0, 0.5)).toThrow(/Pixel 2,1 is \[2\], but \[0\] was expected/);
  expect(() => assertClose(map, Number.NaN, 9)).toThrow(/NaN/);
  expect(() => assertClose(map, [0, 0], 9)).toThrow(/1 channels, but 2/);
  expect(() =>
    assertClose(
      map,
      makeMap(2, 3, () => 0),
      9,
    ),
  ).toThrow(/3x2, but 2x3/);
});
