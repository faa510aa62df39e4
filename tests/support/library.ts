import { randomRaster } from "./random.js";
import { workspace } from "./workspace.js";

export const BATCH = "batch job.json in/**/*.png --out-dir out";

export const batchProject = (plugin = "normal", more = {}) => ({
  maps: { height: { plugin: "image", props: { path: "${source}" } }, made: { plugin, inputs: { height: "height" } } },
  outputs: [{ map: "made", path: "${name}_n.png" }],
  ...more,
});

/** A workspace with a project, and `count` heights in two folders. */
export async function library(count, size = 16) {
  const space = await workspace();
  space.write("job.json", batchProject());
  const names = Array.from({ length: count }, (_, index) => `${index % 2}/t${index}`);
  for (const [seed, name] of names.entries())
    await space.saveImage(`in/${name}.png`, randomRaster(size, size, 1, 16, seed + 1));
  const report = async (words) => JSON.parse((await space.texmill(`${words} --json`)).stdout);
  return { ...space, names, report };
}

/** A plugin that copies its input, after running `before`, which may use `log`, `output` and `throwIfCancelled`. */
export const probePlugin = (before) => `import { appendFileSync } from "node:fs";
import { definePlugin, input } from "texmill/sdk";
const log = (word) => appendFileSync(new URL("log", import.meta.url), word + "\\n");
export default definePlugin({ id: "probe", version: 1, description: "Probes.", inputs: { height: input.height() },
  async process({ inputs, output, throwIfCancelled }) { ${before}; return inputs.height; } });`;
