import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

test("the radius is the sigma", async () => {
  const source = makeMap(41, 1, (x) => +(x === 20));
  const bell = (x) => Math.exp(-0.5 * ((x - 20) / 3) ** 2) / (3 * Math.sqrt(2 * Math.PI));
  assertClose(await runPlugin("blur", { inputs: { source }, props: { radius: 3 } }), bell, 1 / 65535);
});

test("a flat map stays exactly flat", async () => {
  assertClose(
    await runPlugin("blur", { inputs: { source: makeMap(9, 9, () => 1234.5) }, props: { radius: 40 } }),
    1234.5,
    0,
  );
});

test("colour blurs in linear light, and none comes from under clear pixels", async () => {
  const stripes = makeMap(8, 1, (x) => [x % 2, x % 2, x % 2], { kind: "color", space: "srgb", tile: "x" });
  assertClose(
    await runPlugin("blur", { inputs: { source: stripes }, props: { radius: 5 } }),
    [0.73536, 0.73536, 0.73536],
    1e-4,
  );
  const sprite = makeMap(8, 1, (x) => (x < 4 ? [1, 0, 0, 1] : [0, 1, 0, 0]), { kind: "color" });
  assertClose(await runPlugin("blur", { inputs: { source: sprite } }), sprite);
  const soft = pixelAt(await runPlugin("blur", { inputs: { source: sprite }, props: { keepAlpha: false } }), 4, 0);
  expect(soft.map((value) => +value.toFixed(2))).toEqual([1, 0, 0, 0.4]);
});

test("normals keep length 1", async () => {
  const source = makeMap(8, 1, (x) => [x % 2 ? 0.8 : 0.2, 0.5, 0.9], { kind: "normal", tile: "x" });
  assertClose(await runPlugin("blur", { inputs: { source }, props: { radius: 5 } }), [0.5, 0.5, 1]);
});
