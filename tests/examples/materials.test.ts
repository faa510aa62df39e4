import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { steps } from "../plugins/generate/measures.js";
import { root, workspace } from "../support/workspace.js";

const folder = join(root, "examples/materials");
const names = readdirSync(folder).flatMap((file) => /^(.*)\.texmill\.json$/.exec(file)?.[1] ?? []);

test.each(names)("the material %s runs without a warning, tiles, and follows its seed", async (name) => {
  const { host, path, loadImage } = await workspace();
  const heights = [];
  for (const seed of [1, 2]) {
    const report = await host.run(join(folder, `${name}.texmill.json`), {
      params: { size: 256, seed },
      outDir: path("."),
    });
    expect([report.warnings, report.outputs.filter(({ map, tile }) => map !== "lit" && tile !== "xy")]).toEqual([
      [],
      [],
    ]);
    heights.push(await loadImage(`out/${name}_height.png`));
  }
  expect(Math.max(...steps(heights[0], 5, 5))).toBeGreaterThan(0.2);
  expect(heights[0].data.some((value, index) => value !== heights[1].data[index])).toBe(true);
});
