import { existsSync } from "node:fs";
import { assertClose, makeMap } from "texmill/testing";
import { expect, test, vi } from "vitest";
import { hasSignals } from "../../support/needs.js";
import { failureOf, workspace } from "../../support/workspace.js";

const source = (body, id = "mine") => `import { appendFileSync } from "node:fs";
import { definePlugin } from "texmill/sdk";
const log = (word) => appendFileSync(new URL("log", import.meta.url), word + " ");
export default definePlugin({ id: "${id}", version: 2, description: "Mine.", output: { width: 2, height: 2 },
  ${body}
});`;
const project = (plugins, more = {}) => ({
  plugins,
  maps: { made: { plugin: "mine", ...more } },
  outputs: [{ map: "made", path: "out/made.png" }],
});

test("files, folders and packages load with no node_modules for the SDK", async () => {
  const { host, write, folder } = await workspace();
  const constant = (id, value) => source(`kernel: () => ${value},`, id);
  write("a.js", constant("a", 0.1));
  write("many/b.ts", `import { value } from "./helper.js";\n${constant("b", "value")}`);
  write("many/helper.ts", "export const value: number = 0.2;");
  write("many/b.test.ts", 'throw new Error("a test is not a plugin");');
  write(
    "many/c.mjs",
    `${constant("c", 0.3)}\nexport const more = [definePlugin({ id: "d", version: 1, description: "D.", output: { width: 1, height: 1 }, kernel: () => 0.4 })];`,
  );
  write("node_modules/@art/pack/package.json", { name: "@art/pack", exports: { import: "./source/e.ts" } });
  write("node_modules/@art/pack/source/e.ts", constant("e", 0.5));
  const ids = [..."abcde"];
  const maps = Object.fromEntries(ids.map((id) => [id, { plugin: id }]));
  const computed = await host.compute({ plugins: ["a.js", ".\\many", "@art/pack"], maps }, ids, { base: folder });
  for (const [index, id] of ids.entries()) assertClose(computed[id], (index + 1) / 10);
  await expect(host.compute({ maps }, ["a"])).rejects.toThrow(/There is no plugin "a"/);
});

test("everything wrong with a project's plugins is told together, by file", async () => {
  const { host, write } = await workspace();
  const files = {
    "syntax.ts": source("kernel: ((,"),
    "clash.ts": `${source("kernel: () => 0,")}\nexport const twin = definePlugin({ id: "mine", version: 1, description: "Twin.", kernel: () => 1 });`,
    "bad.ts": source("kernal: () => 0,"),
    "future.ts": source("sdk: 99, kernel: () => 0,"),
    "throws.ts": 'throw new Error("no licence");',
    "empty.ts": "export default {};",
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const { code, message } = await failureOf(
    host.run(write("job.json", project([...Object.keys(files), "./absent.ts", "absent-package"]))),
  );
  expect(code).toBe("invalid");
  for (const expected of [
    /syntax\.ts:5:13 The plugin has a syntax error/,
    /clash\.ts: The id "mine" is taken by a plugin in .*clash\.ts/,
    /bad\.ts: .*Did you mean "kernel"/,
    /future\.ts: .*needs version 99 of the SDK/,
    /throws\.ts: The plugin cannot be loaded\. no licence/,
    /job\.json:8:5 "empty\.ts" exports no plugin/,
    /job\.json:9:5 There is no plugin file or folder/,
    /job\.json:10:5 "absent-package" .*install it/,
  ]) {
    expect(message).toMatch(expected);
  }
});

test("an edit to a plugin, or to a file it imports, is picked up after the old version has shut down", async () => {
  const { host, write, read, folder } = await workspace();
  write(
    "mine.ts",
    `import { value } from "./value.js";\n${source('initialize: () => log("up"), shutdown: () => log("down"), kernel: () => value,')}`,
  );
  for (const value of [0.25, 0.75]) {
    write("value.ts", `export const value = ${value};`);
    assertClose((await host.compute(project(["mine.ts"]), ["made"], { base: folder })).made, value);
  }
  await host.shutdown();
  expect(String(read("log")).trim().split(" ").sort()).toEqual(["down", "down", "up", "up"]);
});

test.each([
  ["exits", "process() { process.exit(3); },", /"made" \(plugin mine\) failed\. It ended its thread, with exit code 3/],
  [
    "throws from a timer",
    'process: () => new Promise(() => setTimeout(() => { throw new Error("late"); })),',
    /\(plugin mine\) failed\. late/,
  ],
  ["loops in its process", "process() { for (;;); },", /\(plugin mine\) was still running/],
  ["loops in its kernel", "kernel() { for (;;); },", /\(plugin mine\) was still running/],
])("a plugin that %s is named, leaves no file, and spares the host", async (_, body, message) => {
  const { host, write, list, folder } = await workspace();
  write("mine.ts", source(body));
  await host.plugins({ plugins: [`${folder}/mine.ts`], maps: {} });
  const doomed = project(["mine.ts"]);
  const sound = {
    plugins: doomed.plugins,
    maps: { grey: { plugin: "constant" } },
    outputs: [{ map: "grey", path: "out/grey.png" }],
  };
  const both = { ...doomed, maps: { ...sound.maps, ...doomed.maps }, outputs: [...sound.outputs, ...doomed.outputs] };
  await expect(host.run(both, { base: folder, timeout: 4 })).rejects.toThrow(message);
  expect(list()).toEqual(["mine.ts"]);
  expect((await host.run(sound, { base: folder })).ok).toBe(true);
});

test.runIf(hasSignals)("a cooperative plugin sees Ctrl-C from within a loop, and is shut down", async () => {
  const { start, write, read, path } = await workspace();
  write(
    "mine.ts",
    source('shutdown: () => log("down"), process({ throwIfCancelled }) { log("busy"); for (;;) throwIfCancelled(); },'),
  );
  const job = start("apply mine --plugin mine.ts -o out.png");
  await vi.waitFor(() => expect(existsSync(path("log"))).toBe(true), 60_000);
  job.child.kill("SIGINT");
  expect([(await job.done).code, String(read("log"))]).toEqual([130, "busy down "]);
});

test("logs stay out of --json, and --verbose points at the TypeScript line", async () => {
  const { texmill, write } = await workspace();
  write(
    "mine.ts",
    source(
      'process() { console.log("hello"); process.stdout.write("raw");\n const oops: never = null; throw new Error("oops"); },',
    ),
  );
  const done = await texmill("apply mine --plugin mine.ts -o out.png --json --verbose");
  expect([done.code, JSON.parse(done.stdout).errors[0].plugin]).toEqual([1, "mine"]);
  expect(done.stderr).toMatch(/hello\nraw.*oops\.\n +at .*mine\.ts:6:\d+/s);
});

test("older versions migrate, newer ones are refused, and a deprecated plugin warns", async () => {
  const { host, write, folder } = await workspace();
  write(
    "mine.ts",
    source('deprecated: "Use yours.", migrate: ({ old }, from) => (log(old + from), {}), kernel: () => 0,'),
  );
  const run = (more) => host.run(project(["mine.ts"], more), { base: folder });
  expect((await run({ version: 1, props: { old: "v" } })).warnings).toMatchObject([
    { message: "mine is deprecated. Use yours." },
  ]);
  await expect(run({ props: { old: "v" } })).rejects.toThrow(/no property "old"/);
  await expect(run({ version: 3 })).rejects.toThrow(/saved with version 3 of mine, and the one here is version 2/);
});

test("an outside plugin gets tiling, masks and cells like any other", async () => {
  const { host, write, folder } = await workspace();
  write(
    "mine.ts",
    `import { input } from "texmill/sdk";\n${source("inputs: { a: input.height() }, kernel: ({ inputs }) => inputs.a.at(1, 0),").replace("output: { width: 2, height: 2 },", "")}`,
  );
  const maps = {
    a: makeMap(6, 1, (x) => x, { tile: "x", cell: { width: 3, height: 1 } }),
    m: makeMap(6, 1, (x) => Math.min(x, 1)),
  };
  const { made } = await host.compute(project(["mine.ts"], { inputs: { a: "a" }, mask: "m" }), ["made"], {
    base: folder,
    maps,
  });
  expect([...made.data]).toEqual([0, 2, 0, 4, 5, 3]);
});
