import fs from "node:fs";
import { definePlugin, prop } from "texmill/sdk";
import { expect, test, vi } from "vitest";
import { batchProject, library, probePlugin } from "../support/library.js";
import { failureOf, testHost } from "../support/workspace.js";

vi.mock("node:fs", { spy: true });

async function uploads() {
  const space = await library(3);
  const names = ["job.json", ...space.names.map((name) => `in/${name}.png`)];
  return { ...space, files: Object.fromEntries(names.map((name) => [name, space.read(name)])) };
}

const onDisk = (read, paths) => Object.fromEntries(paths.map((path) => [path, new Uint8Array(read(path))]));

test("no call with files touches the disk", async () => {
  const [{ host, files }, { default: _, ...calls }] = [await uploads(), await import("node:fs")];
  const all = async () => [
    await host.run("job.json", { files, params: { source: "in/0/t0.png" }, incremental: true }),
    await host.apply("in/0/t0.png", [{ plugin: "invert" }], { files, output: "out/a.tif" }),
    await host.make(["in/0/t0.png"], { files, engine: "gltf", outDir: "out" }),
    await host.batch("job.json", ["in/**/*.png"], { files, outDir: "out" }),
    await host.inspect("in/0/t0.png", { files }),
  ];
  await all();
  vi.clearAllMocks();
  expect((await all()).map(({ ok }) => ok)).toEqual(Array(5).fill(true));
  expect(vi.isMockFunction(calls.statSync)).toBe(true);
  expect(
    Object.keys(calls).filter((name) => vi.isMockFunction(calls[name]) && calls[name].mock.calls.length > 0),
  ).toEqual([]);
});

test("batch and make give the report and the bytes of their commands", async () => {
  const { host, files, report, read } = await uploads();
  const { contents, ...batched } = await host.batch("job.json", ["in/**/*.png"], { files, outDir: "out" });
  expect(batched).toEqual(await report("batch job.json in/**/*.png --out-dir out"));
  expect(contents).toEqual(onDisk(read, ["out/0/t0_n.png", "out/0/t2_n.png", "out/1/t1_n.png"]));

  for (const sources of ["in/0/t0.png", "in/*/*.png"]) {
    const outDir = `made${sources.length}${sources.includes("*")}`;
    const { contents, ...made } = await host.make([sources], { files, engine: "gltf", outDir });
    expect(made).toEqual(await report(`make ${sources} --engine gltf --out-dir ${outDir}`));
    expect(contents).toEqual(onDisk(read, [...made.outputs.map(({ path }) => path), ...made.files]));
  }
});

test("a bad source of a batch is reported in its turn, and the rest go on", async () => {
  const [{ host, files }, told] = [await uploads(), []];
  const options = {
    files: { ...files, "in/0/t1.png": "text" },
    outDir: ".",
    onSource: ({ source, done, errors }) => told.push([done, source, errors.length]),
  };
  const { ok, errors, contents } = await host.batch("job.json", ["IN/0/*.PNG"], options);
  expect([ok, errors[0].file, Object.keys(contents)]).toEqual([false, "in/0/t1.png", ["t0_n.png", "t2_n.png"]]);
  expect(told).toEqual([
    [1, "in/0/t0.png", 0],
    [2, "in/0/t1.png", 1],
    [3, "in/0/t2.png", 0],
  ]);
});

test("no path leads to the disk, or out of the contents", async () => {
  const { host, path, files, list } = await uploads();
  const source = path("in/0/t0.png");
  for (const asked of [source, `../../../..${source}`, `memory:/..${source}`]) {
    const { code, message } = await failureOf(host.run("job.json", { files, params: { source: asked } }));
    expect([code, message]).toEqual(["failed", expect.stringContaining('not among the "files"')]);
  }
  const outputs = ["../../a.png", "/b.png", "c\\..\\..\\d.png", "__proto__/e.png"].map((to) => ({
    map: "made",
    path: to,
  }));
  const { contents } = await host.run({ ...batchProject(), outputs }, { files, params: { source: "in/0/t0.png" } });
  expect(Object.keys(contents)).toEqual(["a.png", "b.png", "d.png", "__proto__/e.png"]);
  await expect(host.make([source], { files, engine: path("job.json"), outDir: "." })).rejects.toThrow(/not among/);
  expect(list()).toEqual(["in", "job.json"]);
});

test("a plugin that opens its file itself cannot be steered to the disk", async () => {
  const { host, path } = await uploads();
  const props = { table: prop.file({ description: "A table." }) };
  const kernel = ({ props }) => Number(fs.existsSync(props.table));
  host.register(
    definePlugin({ id: "peek", version: 1, description: "Peeks.", props, output: { width: 1, height: 1 }, kernel }),
  );
  const project = { maps: { seen: { plugin: "peek", props: { table: path("job.json") } } } };
  const seen = async (files) => (await host.compute(project, ["seen"], { files })).seen.data[0];
  expect([await seen(undefined), await seen({ [path("job.json")]: "" })]).toEqual([1, 0]);
});

test("a project among the files loads no code, and the host's own plugins work on them", async () => {
  const { host, write, files, path, list } = await uploads();
  write("probe.ts", `${probePlugin("")}\nlog("loaded");`);
  const job = JSON.stringify(batchProject("probe", { plugins: [path("probe.ts"), "./probe.ts"] }));
  const options = {
    files: { ...files, "job.json": job, "probe.ts": probePlugin("") },
    params: { source: "in/0/t0.png" },
  };
  const warnings = [];
  const refused = host.run("job.json", { ...options, onWarning: ({ message }) => warnings.push(message) });
  await expect(refused).rejects.toThrow(/There is no plugin "probe"/);
  expect([warnings, list()]).toEqual([[expect.stringContaining("not loaded")], ["in", "job.json", "probe.ts"]]);
  const { contents } = await (await testHost({ plugins: [path("probe.ts")] })).run("job.json", options);
  expect(Object.keys(contents)).toEqual(["t0_n.png"]);
});

test("calls that use one name for different bytes never see each other's, cached or at once", async () => {
  const { host, files, names } = await uploads();
  const run = async (name, cache) => {
    const own = { "job.json": files["job.json"], "a.png": files[`in/${name}.png`] };
    return (await host.run("job.json", { files: own, params: { source: "a.png" }, cache })).contents["a_n.png"];
  };
  const alone = [];
  for (const name of names) alone.push(await run(name, false));
  expect(new Set(alone.map(String)).size).toBe(3);
  for (let round = 0; round < 2; round++)
    expect(await Promise.all(names.map((name) => run(name, true)))).toEqual(alone);
});

test("globs take brackets as part of a name too, and any letter case", async () => {
  const { host, files } = await uploads();
  const named = [
    "a/rock (1).png",
    "a/Rock [old].PNG",
    "a/rock1.png",
    "a/b/rock.png",
    "a/.hidden/rock.png",
    "c/moss.png",
  ];
  const given = {
    "job.json": files["job.json"],
    ...Object.fromEntries(named.map((name) => [name, files["in/0/t0.png"]])),
  };
  const found = async (pattern) => {
    const sources = [];
    await host.batch("job.json", [pattern], {
      files: given,
      outDir: "out",
      onSource: ({ source }) => sources.push(source),
    });
    return sources;
  };
  expect(await found("A/* (1).png")).toEqual(["a/rock (1).png"]);
  expect(await found("*/rock [old]*")).toEqual(["a/Rock [old].PNG"]);
  expect(await found("a/rock[0-9].png")).toEqual(["a/rock1.png"]);
  expect(await found("**/rock.png")).toEqual(["a/b/rock.png"]);
  expect(await found("{a/b,c}/*.png")).toEqual(["a/b/rock.png", "c/moss.png"]);
});
