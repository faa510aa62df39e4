import { defineFormat } from "texmill/sdk";
import { expect, test } from "vitest";
import { randomRaster } from "../../support/random.js";
import { testHost, workspace } from "../../support/workspace.js";

const read = (path, props) => ({ plugin: "image", props: { path, kind: "height", ...props } });
const digest = ({ data }) => Buffer.from(data.buffer).toString("base64");

/** Large enough to be inflated in pieces, and so to be computed from while it is decoded. */
async function withLargePng() {
  const space = await workspace({ threads: 3 });
  const raster = randomRaster(1500, 1500, 1, 16);
  await space.saveImage("h.png", raster);
  return { ...space, raster };
}

test.each([
  ["normal", "none"],
  ["normal", "xy"],
  ["occlusion", "none"],
])("%s gives the same bytes from a file that is still arriving, with tile=%s", async (plugin, tile) => {
  const { host, folder, raster } = await withLargePng();
  const project = { maps: { h: read("h.png", { tile }), result: { plugin, inputs: { height: "h" } } } };
  const compute = async (options) => digest((await host.compute(project, ["result"], { bits: 8, ...options })).result);
  expect((await compute({ base: folder })) === (await compute({ maps: { h: { ...raster, tile } } }))).toBe(true);
});

test.each([
  [1, "normal", "none"],
  [3, "normal", "none"],
  [3, "normal", "xy"],
  [2, "invert", "xy"],
  [2, "occlusion", "none"],
])("on %i threads, %s with tile=%s writes the same from rows that go round a ring", async (threads, plugin, tile) => {
  const { host, folder, saveImage, read: bytesOf } = await workspace({ threads });
  const raster = randomRaster(1001, 5000, 1, 16);
  await saveImage("h.png", raster);
  const result = { plugin, inputs: { [plugin === "invert" ? "source" : "height"]: "h" } };
  const run = (paths, maps) => {
    const outputs = paths.map((path) => ({ map: "result", path }));
    return host.run({ maps: { h: read("h.png", { tile }), result }, outputs }, { base: folder, maps });
  };
  await run(["expected.png"], { h: { ...raster, kind: "height", tile } });
  await run(["alone.png"]);
  await run(["first.png", "second.png"]);
  for (const name of ["alone", "first", "second"])
    expect(bytesOf(`${name}.png`).equals(bytesOf("expected.png")), name).toBe(true);
});

test("a process keeps the rows that a later step reads too, directly or through a kernel", async () => {
  const { host, folder, saveImage } = await workspace({ threads: 2 });
  const raster = randomRaster(1001, 5000, 1, 16);
  await saveImage("h.png", raster);
  const maps = {
    h: read("h.png"),
    inverse: { plugin: "invert", inputs: { source: "h" } },
    soft: { plugin: "blur", inputs: { source: "inverse" } },
  };
  for (const ids of [
    ["soft", "h"],
    ["soft", "inverse"],
  ]) {
    const compute = async (options) =>
      Object.values(await host.compute({ maps }, ids, { bits: 8, ...options }))
        .map(digest)
        .join();
    expect((await compute({ base: folder })) === (await compute({ maps: { h: { ...raster, kind: "height" } } }))).toBe(
      true,
    );
  }
});

test("a run that fails while rows go round a ring ends, and the next one works", async () => {
  const { host, folder, saveImage, list } = await workspace({ threads: 3 });
  await saveImage("h.png", randomRaster(1001, 9000, 1, 16));
  const run = (code) => {
    const maps = { h: read("h.png"), result: { plugin: "expression", inputs: { a: "h" }, props: { code } } };
    return host.run({ maps, outputs: [{ map: "result", path: "out.png" }] }, { base: folder });
  };
  await expect(run("sqrt(a - 2)")).rejects.toThrow(/NaN/);
  expect(list()).toEqual(["h.png"]);
  expect((await run("a")).outputs).toMatchObject([{ status: "written" }]);
});

test.each([
  ["read whole", { plugin: "normal", inputs: { height: "h" } }, false],
  ["never read", { plugin: "expression", inputs: { a: "h" }, props: { code: "0.5" } }, false],
  ["cached", { plugin: "normal", inputs: { height: "h" } }, true],
])("damage at the end of a file that is %s fails every run, and writes nothing", async (_, result, cache) => {
  const { host, folder, write, read: bytesOf, list } = await withLargePng();
  const bytes = bytesOf("h.png");
  bytes[bytes.length - 5000] ^= 1;
  write("h.png", bytes);
  const project = { maps: { h: read("h.png"), result }, outputs: [{ map: "result", path: "out/n.png" }] };
  for (let round = 0; round < 2; round++)
    await expect(host.run(project, { base: folder, cache })).rejects.toThrow(/h\.png: .*checksum/);
  expect(list()).toEqual(["h.png"]);
});

test("workers start on the finished rows, and wait for the rest", async () => {
  const { write, read: bytesOf } = await workspace();
  const host = await testHost({ threads: 2 });
  let begin = () => {};
  const begun = new Promise((resolve) => (begin = resolve));
  const halves = defineFormat({
    id: "halves",
    version: 1,
    description: "Gives its lower half only once work has begun on the upper.",
    extensions: [".halves"],
    read: {
      header: () => ({ width: 1024, height: 4096, bits: 8 }),
      async decode({ createRaster, finished }) {
        const raster = createRaster(1);
        raster.data.fill(10, 0, 1024 * 2048);
        finished(raster, 2048);
        await begun;
        raster.data.fill(20, 1024 * 2048);
        return raster;
      },
    },
  });
  host.register(halves);
  const project = { maps: { h: read(write("a.halves", "?")) }, outputs: [{ map: "h", path: write("a.raw", "") }] };
  await host.run(project, { onProgress: ({ fraction }) => fraction > 0.5 && begin() });
  const expected = Buffer.alloc(1024 * 4096, 10).fill(20, 1024 * 2048);
  expect(bytesOf("a.raw").equals(expected)).toBe(true);
});
