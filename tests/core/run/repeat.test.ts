import { expect, test } from "vitest";
import { randomRaster } from "../../support/random.js";
import { testHost, workspace } from "../../support/workspace.js";

const NAMES = ["a", "b", "c", "d", "e", "f"];

test.each([
  ["kernels", [{ plugin: "normal" }, { plugin: "convert-normal", props: { to: "directx" } }]],
  ["so many kernels that one is stored", Array(30).fill({ plugin: "invert" })],
  ["a kernel that reads at computed positions", [{ plugin: "invert" }, { plugin: "turbulence" }]],
  ["a process between kernels", [{ plugin: "invert" }, { plugin: "blur" }, { plugin: "normal" }]],
])("through %s, files that share a buffer in a batch each get the bytes of a lone run", async (_, steps) => {
  const { host, path, read, saveImage } = await workspace();
  for (const [seed, name] of NAMES.entries())
    await saveImage(`${name}.png`, seed === 3 ? randomRaster(12, 16, 1, 16, 9) : randomRaster(16, 12, 1, 16, seed + 1));
  const maps = { last: { plugin: "image", props: { path: "${source}", kind: "height" }, filters: steps } };
  const project = { maps, outputs: [{ map: "last", path: "${name}.png" }] };
  await host.batch(
    project,
    NAMES.map((name) => path(`${name}.png`)),
    { outDir: path("out") },
  );
  for (const name of NAMES) {
    const files = { "a.png": read(`${name}.png`) };
    const { contents } = await (await testHost()).apply({ path: "a.png", kind: "height" }, steps, {
      files,
      output: "b.png",
    });
    expect(read(`out/${name}.png`).equals(contents["b.png"]), name).toBe(true);
  }
});

test("a loss is told for each file of a batch that has it, and for no other", async () => {
  const { host, path, saveImage } = await workspace();
  for (const name of NAMES)
    await saveImage(`${name}.tif`, {
      width: 4,
      height: 4,
      channels: 1,
      data: new Float32Array(16).fill("be".includes(name) ? 3 : 0.5),
    });
  const maps = {
    last: { plugin: "image", props: { path: "${source}", kind: "height" }, filters: [{ plugin: "invert" }] },
  };
  const project = { maps, outputs: [{ map: "last", path: "${name}.png", bits: 8 }] };
  const { warnings } = await host.batch(
    project,
    NAMES.map((name) => path(`${name}.tif`)),
    { outDir: path("out") },
  );
  expect(warnings.map(({ file }) => file.slice(-5))).toEqual(["b.png", "e.png"]);
});
