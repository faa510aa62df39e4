import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const systems = ["right", "left"].flatMap((x) => ["up", "down"].flatMap((y) => ["near", "far"].map((z) => [x, y, z])));

test.each(systems)("every 16-bit value converts exactly to %s,%s,%s", async (...axes) => {
  const data = Uint16Array.from({ length: 4 * 65536 }, (_, index) => index >> 2);
  const normal = { width: 256, height: 256, channels: 4, data, coords: "directx" };
  const flips = [axes[0] === "left", axes[1] === "up", axes[2] === "far", false];
  const result = await runPlugin("convert-normal", { inputs: { normal }, props: { to: axes.join() }, bits: 16 });
  expect(
    result.data.findIndex((value, index) => value !== (flips[index % 4] ? 65535 - data[index] : data[index])),
  ).toBe(-1);
});

test("renormalising lengthens a short normal, and flattens an empty one", async () => {
  const normal = makeMap(2, 1, (x) => (x ? [0.5, 0.5, 0.5] : [0.65, 0.5, 0.7]));
  assertClose(await runPlugin("convert-normal", { inputs: { normal }, props: { normalize: true } }), (x) =>
    x ? [0.5, 0.5, 1] : [0.8, 0.5, 0.9],
  );
});
