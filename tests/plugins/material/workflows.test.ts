import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { test } from "vitest";

const linear = (...color) => makeMap(2, 2, () => color, { kind: "color", space: "linear" });
const convert = (id, inputs, result) => runPlugin(id, { inputs, result });

test.each([
  ["a non-metal", [0.5, 0.2, 0.1], 0, [0.5, 0.2, 0.1], [0.04, 0.04, 0.04]],
  ["gold", [1, 0.77, 0.34], 1, [0, 0, 0], [1, 0.77, 0.34]],
  ["half a metal", [0.6, 0.6, 0.6], 0.5, Array(3).fill((0.6 * 0.96 * 0.5) / 0.68), [0.32, 0.32, 0.32]],
  ["black", [0, 0, 0], 0, [0, 0, 0], [0.04, 0.04, 0.04]],
])("%s converts both ways", async (_, color, metallic, diffuse, specular) => {
  const metal = { basecolor: linear(...color), metallic };
  assertClose(await convert("specular-from-metal", metal, "diffuse"), diffuse, 1e-5);
  assertClose(await convert("specular-from-metal", metal, "specular"), specular, 1e-5);
  const reflecting = { diffuse: linear(...diffuse), specular: linear(...specular) };
  assertClose(await convert("metal-from-specular", reflecting, "basecolor"), color, 1e-3);
  assertClose(await convert("metal-from-specular", reflecting, "metallic"), [metallic], 1e-3);
});

test("opacity stays with the diffuse and base colours", async () => {
  const [clear, specular] = [linear(0.5, 0.5, 0.5, 0.25), linear(0.04, 0.04, 0.04, 0.9)];
  assertClose(
    await convert("metal-from-specular", { diffuse: clear, specular }, "basecolor"),
    [0.5, 0.5, 0.5, 0.25],
    1e-5,
  );
  assertClose(await convert("specular-from-metal", { basecolor: clear }, "diffuse"), [0.5, 0.5, 0.5, 0.25], 1e-5);
  assertClose(await convert("specular-from-metal", { basecolor: clear }, "specular"), [0.04, 0.04, 0.04], 1e-5);
});
