import { definePlugin, input } from "texmill/sdk";
import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";
import { failureOf, testHost, workspace } from "../../support/workspace.js";

const probe = (declaration) =>
  definePlugin({ id: "probe", version: 1, description: "Probes.", inputs: { source: input.height() }, ...declaration });
const source = makeMap(4, 3, (x) => x);
const reading = (from, plugin = "probe") => ({ plugin, inputs: { source: from } });

test("a shared map is computed once, an unneeded one never, and the lifecycle runs once", async () => {
  const calls = [];
  const host = await testHost();
  const log = (word) => () => void calls.push(word);
  host.register(
    probe({
      initialize: log("initialize"),
      shutdown: log("shutdown"),
      process: ({ inputs }) => log("process")() ?? inputs.source,
    }),
  );
  const maps = {
    shared: reading("source"),
    unneeded: reading("source"),
    a: reading("shared", "blur"),
    b: reading("shared", "blur"),
  };
  await host.compute({ maps }, ["a", "b"], { maps: { source } });
  await host.shutdown();
  expect(calls).toEqual(["initialize", "process", "shutdown"]);
});

test("a plugin that overwrites its input harms no other reader", async () => {
  const host = await testHost();
  host.register(probe({ process: ({ inputs }) => inputs.source.channel(0).fill(9) && inputs.source }));
  const maps = { shared: { ...reading("source", "blur"), props: { radius: 0 } }, vandal: reading("shared") };
  const { vandal, shared } = await host.compute({ maps }, ["vandal", "shared"], { maps: { source } });
  assertClose(vandal, 9);
  assertClose(shared, (x) => x, 0);
  expect(source.data[1]).toBe(1);
});

test("a process runs kernels, other plugins and tasks as steps", async () => {
  const double = ({ values }, from, to) =>
    values.set(
      values.subarray(from, to).map((value) => 2 * value),
      from,
    );
  const plugin = probe({
    tasks: { double },
    output: { kind: "normal" },
    async process({ inputs, compute, parallel, run }) {
      const negated = await compute(inputs, ({ inputs }) => inputs.source.at().neg(), { kind: "height" });
      await parallel(double, 12, { values: negated.channel(0) });
      return run("normal", { height: negated }, { relief: 0.375, coords: "directx" });
    },
  });
  assertClose(await runPlugin(plugin, { inputs: { source } }), [0.8, 0.5, 0.9]);
});

test.each([
  ["throws", { process: () => Promise.reject(new Error("out of cheese")) }, /failed\. out of cheese/],
  ["returns nothing", { process() {} }, /must return a map/],
  [
    "returns the wrong size",
    { process: ({ createMap }) => createMap({ channels: 1, width: 2 }) },
    /2x3, but its result is 4x3/,
  ],
  [
    "returns a short raster",
    { process: () => ({ width: 4, height: 3, channels: 1, data: new Uint8Array(5) }) },
    /needs 12 samples/,
  ],
  ["gives NaN from a kernel", { kernel: ({ x }) => x.sub(2.5).neg().sqrt() }, /gave NaN/],
  [
    "gives NaN from a process",
    { process: ({ inputs }) => inputs.source.channel(0).fill(Number.NaN, 11) && inputs.source },
    /gave NaN/,
  ],
  ["uses an unlisted task", { process: ({ parallel }) => parallel(() => {}, 1, {}) }, /listed under `tasks`/],
  ["runs itself", { process: ({ run, inputs }) => run("probe", inputs) }, /at most 32 deep/],
  ["states a wrong output", { output: { kind: "bump" }, kernel: () => 0 }, /"kind".*color, height, normal or data/],
])("a plugin that %s is named with its map", async (_, declaration, message) => {
  const host = await testHost();
  host.register(probe(declaration));
  const maps = { culprit: reading("source"), later: { plugin: "normal", inputs: { height: "culprit" } } };
  const { problems } = await failureOf(host.compute({ maps }, ["later"], { maps: { source } }));
  expect(problems).toMatchObject([{ map: "culprit", plugin: "probe", message: expect.stringMatching(message) }]);
});

test("lanes past the end of a row raise no alarm", async () => {
  const plugin = probe({ kernel: ({ x }) => x.neg().add(3).sqrt() });
  assertClose(await runPlugin(plugin, { inputs: { source } }), (x) => Math.sqrt(3 - x));
});

test("progress rises to 1, and values that are cut off give one warning", async () => {
  const { host, path } = await workspace();
  const fractions = [];
  const project = {
    maps: { soft: reading("source", "blur") },
    outputs: [{ map: "soft", path: path("out.png"), bits: 8 }],
  };
  const report = await host.run(project, { maps: { source }, onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  expect(report.warnings).toMatchObject([{ message: expect.stringMatching(/cut off to fit 8 bits/) }]);
});

test("a run that is cancelled while writing changes no file, and leaves the host usable", async () => {
  const { host, write, read, list, folder } = await workspace({ threads: 2 });
  write("first.png", "old");
  const outputs = ["first.png", "new/folder/second.png"].map((path) => ({ map: "big", path, bits: 16 }));
  const options = { base: folder, maps: { big: randomMap(1024, 1024) } };
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0.7 && controller.abort();
  expect(
    (await failureOf(host.run({ maps: {}, outputs }, { ...options, signal: controller.signal, onProgress }))).code,
  ).toBe("cancelled");
  expect([String(read("first.png")), list()]).toEqual(["old", ["first.png"]]);
  expect((await host.run({ maps: {}, outputs }, options)).outputs).toHaveLength(2);
});

test("a timeout names a plugin that never settles", async () => {
  const error = await failureOf(
    runPlugin(probe({ process: () => new Promise(() => {}) }), { inputs: { source }, timeout: 0.3 }),
  );
  expect([error.code, error.message]).toEqual([
    "timeout",
    "The plugin probe was still running when the time limit of 0.3 s ran out.",
  ]);
});
