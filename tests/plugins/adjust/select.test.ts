import { assertClose, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { row, stored } from "./apply.js";

const select = (base, layer, control, props) =>
  runPlugin("select", { inputs: { base, layer, control: row(control) }, props });

test("fades along an S about the threshold", async () => {
  const result = await select(10, 20, [0, 0.3, 0.4, 0.5, 0.7, 1], { falloff: 0.2 });
  assertClose(result, row([10, 10, 11.5625, 15, 20, 20]));
});

test("a limit makes a band, which includes its ends and is whole at its middle", async () => {
  const band = { threshold: 0.25, limit: 0.75 };
  assertClose(await select(0, 1, [0.2, 0.25, 0.75, 0.8], { ...band, falloff: 0 }), row([0, 1, 1, 0]), 0);
  assertClose(await select(0, 1, [0, 0.25, 0.5, 0.75, 1], { ...band, falloff: 9 }), row([0, 0.5, 1, 0.5, 0]));
  await expect(select(0, 1, [0], { limit: 0.2 })).rejects.toThrow("above its threshold");
});

test("colours fade in linear light, weighted by alpha, and normals keep length 1", async () => {
  const color = (...pixel) => row([pixel], { kind: "color", space: "srgb" });
  assertClose(await select(color(0, 0, 0), "#ffffff", [0.5]), [0.73536, 0.73536, 0.73536]);
  assertClose(await select(color(1, 0, 0, 1), color(0, 1, 0, 0), [0.5]), [1, 0, 0, 0.5]);
  const leaning = (x) => row([stored(x, 0, 1)], { kind: "normal" });
  assertClose(await select(leaning(1), leaning(-1), [0.5]), [0.5, 0.5, 1]);
});
