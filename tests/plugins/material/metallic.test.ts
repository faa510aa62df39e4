import { makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const SWATCHES = {
  steel: [0.72, 0.73, 0.75],
  gold: [0.95, 0.8, 0.52],
  rust: [0.6, 0.3, 0.2],
  darkRust: [0.54, 0.27, 0.18],
  slate: [0.3, 0.3, 0.3],
};
const color = makeMap(5, 1, (x) => Object.values(SWATCHES)[x], { kind: "color", space: "srgb" });

test.each([
  [{}, ["steel", "gold"]],
  [{ key: "0.6,0.3,0.2" }, ["rust", "darkRust"]],
  [{ key: "0.6,0.3,0.2", tolerance: 0, softness: 0 }, ["rust"]],
  [{ key: "0.6,0.3,0.2", invert: true }, ["steel", "gold", "slate"]],
])("with %j, the metals are %j", async (props, metals) => {
  const { data } = await runPlugin("metallic", { inputs: { color }, props });
  expect([...data]).toEqual(Object.keys(SWATCHES).map((name) => +metals.includes(name)));
});
