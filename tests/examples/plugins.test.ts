import { join } from "node:path";
import { assertClose, checkLaws, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import dots from "../../examples/plugins/dots.js";
import erode from "../../examples/plugins/erode.js";
import outline from "../../examples/plugins/outline.js";
import { randomMap, randomRaster } from "../support/random.js";
import { root, workspace } from "../support/workspace.js";

const plugins = [join(root, "examples/plugins")];

test.each([outline, dots, erode])("$id keeps the laws", (plugin) => checkLaws(plugin));

test("outline darkens a slope by its steepness", async () => {
  assertClose(await runPlugin(outline, { inputs: { height: makeMap(5, 5, (x, y) => 0.03 * x + 0.04 * y) } }), 0.6);
});

test("dots are hemispheres", async () => {
  const map = await runPlugin(dots, { props: { size: 5, count: 1, fill: 1 } });
  expect([0, 1, 2].map((x) => pixelAt(map, x, 2)[0])).toEqual(
    [0.6, Math.sqrt(0.84), 1].map((value) => expect.closeTo(value, 5)),
  );
});

test("erode migrates, and moves what is above the talus", async () => {
  const inputs = { height: makeMap(2, 1, (x) => x) };
  assertClose(
    await runPlugin(erode, { inputs, version: 1, props: { iterations: 1, talus: 0.5 } }),
    (x) => [0.1, 0.9][x],
  );
});

test("erode, loaded from its file, gives the same on several threads", async () => {
  const options = { inputs: { height: randomMap(1024, 512) }, props: { rounds: 20 } };
  const [loaded, registered] = [
    await runPlugin("erode", { ...options, plugins, threads: 3 }),
    await runPlugin(erode, options),
  ];
  expect(Buffer.from(loaded.data.buffer).equals(Buffer.from(registered.data.buffer))).toBe(true);
});

test("ascii-map reads a level, and pgm writes and reads it", async () => {
  const { host, write, read, folder, saveImage, loadImage } = await workspace({ plugins });
  write("level.txt", "..#\r\n-+#\r\n");
  const project = {
    maps: { level: { plugin: "ascii-map", props: { path: "level.txt" } } },
    outputs: [{ map: "level", path: "level.pgm", bits: 8 }],
  };
  await host.run(project, { base: folder });
  expect(read("level.pgm").toString("latin1")).toBe("P5\n3 2\n255\n\0\0\xff\x55\xaa\xff");
  const deep = randomRaster(7, 5, 1, 16);
  await saveImage("deep.pgm", deep);
  expect((await loadImage("deep.pgm", {}, 16)).data).toEqual(deep.data);
  write("level.txt", "..\n.\n");
  await expect(host.run(project, { base: folder })).rejects.toThrow(/Line 2 is not as long/);
});
