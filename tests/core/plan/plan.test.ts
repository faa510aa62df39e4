import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { randomRaster } from "../../support/random.js";
import { failureOf, workspace } from "../../support/workspace.js";

const image = (path, props = {}) => ({ plugin: "image", props: { path, ...props } });

test("all mistakes are reported together, each at its place, and nothing is written", async () => {
  const { host, write, saveImage, list } = await workspace();
  await saveImage("h.png", randomRaster(4, 4, 1, 8));
  const project = write(
    "job.json",
    `{ "maps": {
  "height": { "plugin": "image", "props": { "path": "h.png", "kind": "height" } },
  "a": { "plugin": "nromal" },
  "b": { "plugin": "normal", "inputs": { "height": "hieght" }, "props": { "releif": 2 } },
  "c": { "plugin": "lit", "inputs": { "normal": "height" }, "maks": "a" },
  "d": { "plugin": "blur", "inputs": { "source": "e" } },
  "e": { "plugin": "blur", "inputs": { "source": "d" }, "props": { "radius": "\${size}" } }
}, "outputs": [
  { "map": "height", "path": "ok.png" }, { "map": "c", "path": "c.pgn" },
  { "map": "f", "path": "f.png", "bits": 32 } ] }`,
  );
  const { code, problems } = await failureOf(host.run(project));
  expect(code).toBe("invalid");
  expect(problems.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual([
    '3:20 There is no plugin "nromal". Did you mean "normal"?',
    '4:52 There is no map "hieght". Did you mean "height"?',
    '4:75 normal has no property "releif". Did you mean "relief"?',
    expect.stringMatching(/^5:39 .*takes a normal map, but is given a height map\. Put "normal" between them\./),
    '5:61 The key "maks" in "maps.c" is unknown. Did you mean "mask"?',
    expect.stringMatching(/^7:50 These maps form a cycle.*d → e → d/),
    expect.stringMatching(/^7:78 There is no param "size".*--set size=/),
    '9:64 No format writes ".pgn" files. Did you mean ".png"?',
    expect.stringMatching(/^10:12 There is no map "f"/),
    expect.stringMatching(/^10:42 .*cannot store 32 bits\. Ask for 8 or 16 bits/),
  ]);
  expect(list()).toEqual(["h.png", "job.json"]);
});

test("params fill in properties and paths, and unneeded maps are not opened", async () => {
  const { host, write, saveImage, list, path } = await workspace();
  await saveImage("art/rock.v2.png", randomRaster(4, 4, 1, 8));
  const project = write("art/job.texmill.json", {
    params: { source: "other.png" },
    maps: { h: image("${source}"), unused: image("absent.png"), n: { plugin: "normal", inputs: { height: "h" } } },
    outputs: [{ map: "n", path: "${name}-$${kept}.png" }, { map: "n" }, { map: "h", path: "raw/" }],
  });
  await host.run(project, { params: { source: "rock.v2.png" }, outDir: path("out") });
  expect([list("out"), list("out/raw")]).toEqual([
    ["raw", "rock.v2-${kept}.png", "rock.v2_normal.png"],
    ["rock.v2_h.png"],
  ]);
  await expect(host.run(project, { params: { sorce: "x.png" } })).rejects.toThrow(
    /no param "sorce".*Did you mean "source"/,
  );
});

test("a file takes the kind of the input that reads it, through inputs that take any", async () => {
  const { host, saveImage, folder } = await workspace();
  await saveImage("rgb.png", randomRaster(4, 4, 3, 8));
  const blurred = { file: image("rgb.png"), soft: { plugin: "blur", inputs: { source: "file" } } };
  const kindWith = async (reader) => {
    const { soft } = await host.compute({ maps: { ...blurred, reader } }, ["soft", "reader"], { base: folder });
    return [soft.kind, soft.channels];
  };
  expect(await kindWith({ plugin: "normal", inputs: { height: "soft" } })).toEqual(["height", 1]);
  expect(await kindWith({ plugin: "lit", inputs: { normal: "soft" } })).toEqual(["normal", 3]);
  expect(await kindWith({ plugin: "blur", inputs: { source: "soft" } })).toEqual(["color", 3]);
});

test("an output may not be an input, even by another name, nor be written twice", async () => {
  const { host, saveImage, folder, path } = await workspace();
  await saveImage("h.png", randomRaster(4, 4, 1, 8));
  symlinkSync(path("h.png"), path("link.png"));
  const run = (...paths) =>
    host.run({ maps: { h: image("h.png") }, outputs: paths.map((to) => ({ map: "h", path: to })) }, { base: folder });
  await expect(run("link.png")).rejects.toThrow(/is an input of this run/);
  await expect(run("a.png", "x/../a.png")).rejects.toThrow(/would both write/);
});

test("sizes above the limit are refused before anything is allocated", async () => {
  const { host } = await workspace({ maxPixels: 100 });
  const make = (size) => host.compute({ maps: { c: { plugin: "constant", props: { size } } } }, ["c"]);
  expect((await make("10x10")).c.width).toBe(10);
  await expect(make("11x10")).rejects.toThrow(/11x10, above the limit.*--max-pixels/);
});

test("a project of a newer format is refused", async () => {
  const { host } = await workspace();
  await expect(host.run({ version: 2, maps: {}, novelty: true })).rejects.toThrow(/format version 2.*Update texmill/);
});
