import { cpSync, rmSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { crc32 } from "node:zlib";
import { assertClose } from "texmill/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { StateFile } from "../../../api/node/state-file.js";
import { BufferPool } from "../../../core/engine/buffers.js";
import { Watchdog } from "../../../core/host/watchdog.js";
import { MapCache } from "../../../core/run/map-cache.js";
import { randomRaster } from "../../support/random.js";
import { testHost, workspace } from "../../support/workspace.js";

const plugin = (id, gain) => `import { definePlugin, input } from "texmill/sdk";
export default definePlugin({ id: "${id}", version: 1, description: "Gain.", inputs: { a: input.height() }, kernel: ({ inputs }) => inputs.a.at().mul(${gain}) });`;
const image = (path) => ({ plugin: "image", props: { path } });
const project = (relief = 2) => ({
  maps: { a: image("a.png"), b: image("b.png"), n: { plugin: "normal", inputs: { height: "a" }, props: { relief } } },
  outputs: [
    { map: "n", path: "out/n.png" },
    { map: "b", path: "out/b.png" },
  ],
});

async function prepared() {
  const space = await workspace();
  for (const [seed, name] of ["a.png", "b.png"].entries())
    await space.saveImage(name, randomRaster(8, 8, 1, 16, seed + 1));
  space.write("job.json", project());
  /** The maps that a new process would write. */
  const written = async (options = {}, file = space.path("job.json")) => {
    const { outputs } = await (await testHost()).run(file, { incremental: true, ...options });
    return outputs
      .filter(({ status }) => status === "written")
      .map(({ map }) => map)
      .join();
  };
  expect(await written()).toBe("n,b");
  return { ...space, written };
}

test.each([
  ["nothing", () => {}, ""],
  ["a touched source or output", ({ path }) => ["a.png", "out/b.png"].map((name) => utimesSync(path(name), 1, 1)), ""],
  ["a comment, or another spelling", ({ write }) => write("job.json", `// hi\n${JSON.stringify(project("2px"))}`), ""],
  ["a source's content", ({ saveImage }) => saveImage("a.png", randomRaster(8, 8, 1, 16, 9)), "n"],
  ["a property", ({ write }) => write("job.json", project(3)), "n"],
  [
    "an output's depth",
    ({ write }) => write("job.json", JSON.stringify(project()).replace('b.png"}]', 'b.png","bits":8}]')),
    "b",
  ],
  ["a deleted output", ({ path }) => rmSync(path("out/b.png")), "b"],
  ["an output edited in place", ({ write, read }) => write("out/n.png", read("out/n.png").reverse()), "n"],
  ["a missing state", ({ path }) => rmSync(path(".texmill"), { recursive: true }), "n,b"],
  ["a cut-off state", ({ write, read }) => write(".texmill/state", read(".texmill/state").subarray(0, -9)), "b"],
  [
    "a changed digit in the state",
    ({ write, read }) => write(".texmill/state", String(read(".texmill/state")).replace('"width":8', '"width":9')),
    "n",
  ],
])("after %s, only that is redone", async (_, change, expected) => {
  const space = await prepared();
  await change(space);
  expect([await space.written(), await space.written()]).toEqual([expected, ""]);
});

/** Files count as settled two seconds after they were written, and only then does a run get recorded. */
function letFilesSettle() {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 10_000 });
  onTestFinished(() => vi.useRealTimers());
}

test.each([
  ["nothing", () => {}, "", false],
  ["a touched source", ({ path }) => utimesSync(path("a.png"), 1, 1), "", true],
  ["a source's content", ({ saveImage }) => saveImage("a.png", randomRaster(8, 8, 1, 16, 9)), "n", true],
  ["a property", ({ write }) => write("job.json", project(3)), "n", true],
  ["a deleted output", ({ path }) => rmSync(path("out/b.png")), "b", true],
])("a recorded run spares planning only while it holds: after %s", async (_, change, expected, plans) => {
  const space = await prepared();
  letFilesSettle();
  await space.written();
  await change(space);
  const planning = vi.spyOn(Watchdog.prototype, "watch");
  onTestFinished(() => planning.mockRestore());
  expect(await space.written()).toBe(expected);
  // Planning enters each plugin, for its migration.
  expect("plugin" in planning.mock.contexts.at(-1).work).toBe(plans);
});

test("a warning of the plan is repeated by every run", async () => {
  const { write, host, path } = await prepared();
  letFilesSettle();
  write("job.json", Buffer.from(`// \xe9\n${JSON.stringify(project())}`, "latin1"));
  for (let round = 0; round < 3; round++)
    expect((await host.run(path("job.json"), { incremental: true })).warnings).toHaveLength(1);
});

test("the state is shared between its users, takes long lines, and is rewritten when mostly outdated", async () => {
  const { path, read } = await workspace();
  const open = () => new StateFile(path(".texmill/state"), (name) => name !== "stale");
  const [writer, reader] = [open(), open()];
  const names = Array.from({ length: 3000 }, (_, index) => `név ${index}`);
  for (let round = 0; round < 3; round++) {
    for (const name of names) writer.set(name, [name, round]);
    writer.set("stale", "x".repeat(100_000));
    writer.save();
    expect(names.map((name) => reader.get(name))).toEqual(names.map((name) => [name, round]));
  }
  expect(reader.get("stale")).toHaveLength(100_000);
  open();
  expect(String(read(".texmill/state")).split("\n")).toHaveLength(1 + names.length);
  expect([reader.get("név 7"), reader.get("stale"), reader.get("other")]).toEqual([["név 7", 2], undefined, undefined]);
});

test("force redoes everything, a copied folder nothing, and an unusable state only costs time", async () => {
  const { written, folder, path, write } = await prepared();
  expect(await written({ force: true })).toBe("n,b");
  const copy = await workspace();
  cpSync(folder, copy.folder, { recursive: true });
  expect(await written({}, copy.path("job.json"))).toBe("");
  rmSync(path(".texmill"), { recursive: true });
  write(".texmill", "a file in its place");
  expect([await written(), await written()]).toEqual(["n,b", "n,b"]);
});

test("a local plugin's code counts, for the outputs that use it", async () => {
  const { written, write } = await prepared();
  const gains = Object.fromEntries(["p", "q"].map((id) => [id, { plugin: id, inputs: { a: "a" } }]));
  write("job.json", {
    plugins: ["p.ts", "q.ts"],
    maps: { a: image("a.png"), ...gains },
    outputs: [{ map: "p" }, { map: "q" }],
  });
  for (const id of ["p", "q"]) write(`${id}.ts`, plugin(id, 0.5));
  expect([await written(), await written()]).toEqual(["p,q", ""]);
  write("q.ts", plugin("q", 0.25));
  expect(await written()).toBe("q");
});

test("a dead process's staged files are cleared, and a living one's left", async () => {
  const { written, write, list } = await prepared();
  const draft = (pid) => `.texmill-${crc32(hostname()).toString(16)}-${pid}-0-x.tmp`;
  for (const pid of [process.pid, 2 ** 30]) write(`fresh/out/${draft(pid)}`, "half");
  await written({ outDir: write("fresh/x", "").slice(0, -2) });
  expect(list("fresh/out")).toEqual([draft(process.pid), "b.png", "n.png"]);
});

test("with the cache, only what lies downstream of a change runs, to the same bytes and with the same notes", async () => {
  const { host, folder, saveImage } = await prepared();
  await saveImage("n.png", randomRaster(8, 8, 3, 8));
  const run = async (azimuth, cache) => {
    const [ran, notes] = [new Set(), []];
    const maps = {
      n: image("n.png"),
      soft: { plugin: "blur", inputs: { source: "n" } },
      lit: { plugin: "lit", inputs: { normal: "soft" }, props: { azimuth } },
    };
    const { lit } = await host.compute({ maps }, ["lit"], {
      base: folder,
      cache,
      onProgress: ({ map }) => ran.add(map),
      onNote: (note) => notes.push(note),
    });
    return { lit, notes, ran: [...ran].join() };
  };
  await run(10, true);
  const [cached, fresh] = [await run(20, true), await run(20, false)];
  expect([cached.ran, fresh.ran, cached.notes.length]).toEqual(["lit", "n,soft,lit", 1]);
  assertClose(cached.lit, fresh.lit, 0);
  await saveImage("n.png", randomRaster(8, 8, 3, 8, 5));
  expect((await run(20, true)).ran).toBe("n,soft,lit");
});

test("editing a plugin keeps the maps upstream of it", async () => {
  const { host, write, folder } = await prepared();
  const maps = {
    a: image("a.png"),
    soft: { plugin: "blur", inputs: { source: "a" } },
    p: { plugin: "p", inputs: { a: "soft" } },
  };
  const run = async (gain) => {
    write("p.ts", plugin("p", gain));
    const ran = new Set();
    const options = { base: folder, cache: true, onProgress: ({ map }) => ran.add(map) };
    const { p } = await host.compute({ plugins: ["p.ts"], maps }, ["p"], options);
    return { ran: [...ran].join(), data: p.data };
  };
  const [first, second] = [await run(1), await run(0.5)];
  expect([first.ran, second.ran]).toEqual(["a,soft,p", "p"]);
  expect(second.data).toEqual(first.data.map((value) => value / 2));
});

test("the cache drops the least recently used map, and its memory is reused", () => {
  const store = new BufferPool(() => {});
  const cache = new MapCache(store, 128);
  const add = (key) => {
    const buffer = store.take(64, false);
    cache.set(key, { map: { field: { rasters: [{ data: new Uint8Array(buffer) }] } }, messages: [] });
    store.release(buffer);
    return buffer;
  };
  const [, second] = [add("a"), add("b"), cache.get("a"), add("c")];
  expect(["a", "b", "c"].map((key) => Boolean(cache.get(key)))).toEqual([true, false, true]);
  expect(store.take(64, false)).toBe(second);
});
