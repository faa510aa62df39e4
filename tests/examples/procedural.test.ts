import { join } from "node:path";
import { expect, test } from "vitest";
import { seam, steps } from "../plugins/generate/measures.js";
import { root, workspace } from "../support/workspace.js";

test.each([
  ["wood", "xy", ["color", "lit", "normal", "roughness"]],
  ["marble", "xy", ["color", "roughness"]],
  ["stone", "xy", ["color", "height", "lit", "normal", "roughness"]],
  ["island", "none", ["color", "height", "shaded"]],
  ["planet", "x", ["clouds", "color", "globe", "height"]],
])("the %s example runs without a warning, and tiles as %s", async (name, tile, maps) => {
  const { texmill, folder, list, loadImage } = await workspace();
  const sizes = name === "planet" ? ["--set", "size=192x96", "--set", "view=96"] : ["--set", "size=192x128"];
  const project = join(root, `examples/${name}.texmill.json`);
  const report = JSON.parse((await texmill(["run", project, ...sizes, "--out-dir", folder, "--json"])).stdout);
  expect(report).toMatchObject({ ok: true, warnings: [] });
  expect(list("out")).toEqual(maps.map((map) => `${name}_${map}.png`));
  expect(report.outputs.find(({ map }) => map === "color").tile).toBe(tile);

  const luma = await loadImage(`out/${name}_color.png`, { kind: "height" });
  expect(Math.max(...steps(luma, 5, 5))).toBeGreaterThan(0.2);
  if (tile === "xy") expect(seam(luma)).toBeLessThan(1.2);
});
