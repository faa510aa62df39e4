import { definePlugin, input, prop, sorted, vec2 } from "texmill/sdk";
import { assertClose, checkLaws, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";
import { testHost, workspace } from "../../support/workspace.js";

const plugin = (parts) =>
  definePlugin({ id: "two", version: 1, description: "Two.", inputs: { a: input.height() }, ...parts });
const results = { half: { kind: "height" }, up: { kind: "normal" } };
const flat = (value, more) => makeMap(4, 4, () => value, more);

function counting(runs) {
  return plugin({
    results,
    async process({ inputs: { a }, compute, createMap, wanted }) {
      runs.push([...wanted].sort().join());
      const up = wanted.has("up") ? createMap({ channels: 3, kind: "normal" }) : undefined;
      up?.channel(2).fill(1);
      return { half: await compute({ a }, ({ inputs }) => inputs.a.at().mul(0.5)), up };
    },
  });
}

test("a process runs once for all the results that are read, and once for each cell of a sheet", async () => {
  const [host, runs] = [await testHost(), []];
  host.register(counting(runs));
  const maps = {
    two: { plugin: "two", inputs: { a: "a" } },
    back: { plugin: "invert", inputs: { source: "two.half" } },
  };
  const compute = (ids, more) => host.compute({ maps }, ids, { maps: { a: flat(0.4, more) } });
  for (const more of [{}, { cell: { width: 4, height: 2 } }]) {
    const got = await compute(["two.up", "back", "two"], more);
    assertClose(got["two.up"], [0.5, 0.5, 1]);
    assertClose(got.back, 0.8);
    assertClose(got.two, 0.2);
  }
  await compute(["back"]);
  expect(runs).toEqual(["half,up", "half,up", "half,up", "half"]);
});

test("a whole id wins, filters go to the default result, and a wrong result is named", async () => {
  const host = await testHost();
  host.register(counting([]));
  const two = { plugin: "two", inputs: { a: "a" }, filters: [{ plugin: "invert" }] };
  const compute = (maps, id) => host.compute({ maps }, [id], { maps: { a: flat(0.4) } }).then((all) => all[id]);
  assertClose(await compute({ two }, "two.half"), 0.8);
  assertClose(await compute({ two }, "two.up"), [0.5, 0.5, 1]);
  assertClose(await compute({ two, "two.up": { plugin: "invert", inputs: { source: "a" } } }, "two.up"), 0.6);
  await expect(compute({ two }, "two.hlaf")).rejects.toThrow(/no result "hlaf"\. Did you mean "half"/);
  await expect(compute({ two: { plugin: "invert.up" } }, "two")).rejects.toThrow(/It gives one map/);
  const lazy = plugin({ results, kernel: () => ({ half: 0 }) });
  await expect(runPlugin(lazy, { inputs: { a: flat(0) }, result: "up" })).rejects.toThrow(
    /nothing for its result "up"/,
  );
});

test("each result has a key of its own", async () => {
  const host = await testHost();
  const maps = { hills: { plugin: "noise", props: { size: 8 } }, two: { plugin: "two", inputs: { a: "hills" } } };
  const { write, path } = await workspace();
  write(
    "two.mjs",
    `import { definePlugin, input } from "texmill/sdk";
export default definePlugin({ id: "two", version: 1, description: "Two.", inputs: { a: input.height() },
  results: { low: {}, high: {} }, kernel: () => ({ low: 0.25, high: 0.75 }) });`,
  );
  for (const [id, value] of [
    ["two.low", 0.25],
    ["two.high", 0.75],
  ])
    assertClose((await host.compute({ plugins: [path("two.mjs")], maps }, [id], { cache: true }))[id], value);
});

const summing = plugin({
  inputs: { layers: input.list(input.height()) },
  results: { sum: {}, count: { kind: "data" } },
  kernel: ({ inputs: { layers } }) => ({
    sum: layers.map((layer) => layer.at()).reduce((a, b) => a.add(b)),
    count: layers.length,
  }),
});

test("a list takes maps of other sizes and constants, in their order, and keeps the laws", async () => {
  const layers = [0.5, flat(0.25), makeMap(2, 2, () => 0.125), ...Array(9).fill(0)];
  assertClose(await runPlugin(summing, { inputs: { layers } }), flat(0.875));
  assertClose(await runPlugin(summing, { inputs: { layers }, result: "count" }), 12);
  const last = plugin({
    inputs: { layers: input.list(input.height()) },
    process: ({ inputs }) => inputs.layers.at(-1),
  });
  assertClose(await runPlugin(last, { inputs: { layers: [...Array(10).fill(flat(0)), 0.5] } }), 0.5);
  await expect(runPlugin(summing, { inputs: { layers: [] } })).rejects.toThrow(/needs the input "layers"/);
  await expect(runPlugin("invert", { inputs: { source: [flat(0), 1] } })).rejects.toThrow(
    /takes one map, but is given 2/,
  );
  await checkLaws(summing);
});

test("a process runs another's result on a list", async () => {
  const user = plugin({ id: "user", process: ({ inputs, run }) => run("two.count", { layers: [inputs.a, 1, 1] }) });
  assertClose(await runPlugin(user, { inputs: { a: flat(0) }, register: [summing] }), 3);
});

test("two components are red and green, in a kernel and in a process, and give a data map", async () => {
  const inputs = { a: input.data({ components: 2 }) };
  const swap = ({ inputs: { a } }) => vec2(a.at().y, a.at().x).mul(a.at().size / 2);
  for (const code of [{ kernel: swap }, { process: ({ inputs, compute }) => compute(inputs, swap) }])
    assertClose(
      await runPlugin(plugin({ inputs, ...code }), { inputs: { a: flat([0.25, 0.5, 0.75, 0.5]) } }),
      [0.5, 0.25, 0, 0.5],
    );
  const fromHeight = await runPlugin(plugin({ kernel: ({ inputs }) => vec2(inputs.a.at(), 1) }), {
    inputs: { a: flat(0.5) },
  });
  expect([fromHeight.kind, pixelAt(fromHeight, 0, 0)]).toEqual(["data", [0.5, 1, 0]]);
});

test("a normal map that is returned for a height stays one, with the right advice", async () => {
  const warnings = [];
  const passing = plugin({ process: ({ inputs, run }) => run("normal", { height: inputs.a }) });
  const got = await runPlugin(passing, { inputs: { a: flat(0) }, onWarning: ({ message }) => warnings.push(message) });
  assertClose(got, [0.5, 0.5, 1]);
  expect([got.kind, warnings]).toEqual(["normal", [expect.stringContaining('output: { kind: "normal" }')]]);
});

test("checkLaws asks for a missing property", () => {
  const needy = plugin({ props: { gain: prop.number({ description: "Gain." }) }, kernel: () => 0 });
  return expect(checkLaws(needy)).rejects.toThrow(/^two needs the property "gain"/);
});

test.each([0, 1, 2, 5])("sorted gives the median within %d pixels", async (radius) => {
  const offsets = Array.from({ length: 2 * radius + 1 }, (_, index) => index - radius);
  const around = (read) => offsets.flatMap((dy) => offsets.map((dx) => read(dx, dy)));
  const middle = (values) => values[values.length >> 1];
  const a = { ...randomMap(12, 12), tile: "xy" };
  const got = await runPlugin(
    plugin({ kernel: ({ inputs }) => middle(sorted(around((dx, dy) => inputs.a.at(dx, dy)))) }),
    { inputs: { a } },
  );
  assertClose(
    got,
    (x, y) => middle(around((dx, dy) => pixelAt(a, (x + dx + 12) % 12, (y + dy + 12) % 12)[0]).sort((p, q) => p - q)),
    0,
  );
});

test("the files that a property leads to are sources of the run", async () => {
  const { write, saveImage, path, host } = await workspace();
  write(
    "mean.mjs",
    `import { definePlugin, prop } from "texmill/sdk";
const open = async (path, files) => files.openImage(files.resolve(path, await files.readText(path)));
export default definePlugin({ id: "pick", version: 1, description: "Picks.", thumbnail: "in/9.png", output: { width: 4, height: 4 },
  props: { list: prop.file({ open, optional: true, description: "Names one." }), all: prop.images({ optional: true, description: "Many." }) },
  process: ({ props }) => (props.list ?? props.all.at(-1)).read() });`,
  );
  write("in/list.txt", ".\\9.png");
  const save = (name, value) => saveImage(`in/${name}.png`, flat(value), { bits: 16 });
  await Promise.all([save(9, 0.25), save(10, 0.5)]);
  const maps = {
    one: { plugin: "pick", props: { list: "in/list.txt" } },
    last: { plugin: "pick", props: { all: "in/*.png" } },
  };
  const job = write("job.json", { plugins: ["mean.mjs"], maps, outputs: [{ map: "one" }, { map: "last" }] });
  const written = async () =>
    (await host.run(job, { incremental: true })).outputs.map(({ status }) => status[0]).join("");
  expect([await written(), await written(), await save(11, 1).then(written), await save(9, 0).then(written)]).toEqual([
    "ww",
    "uu",
    "uw",
    "ww",
  ]);
  assertClose((await host.compute(job, ["last"])).last, 1);
  const over = { plugins: [path("mean.mjs")], maps, outputs: [{ map: "one", path: "in/9.png" }] };
  await expect(host.run(over, { base: path(".") })).rejects.toThrow(/is an input of this run/);
  expect((await host.plugins(job, { ids: ["pick"] }))[0].thumbnail).toMatch(/^data:image\/png;base64,iVBOR/);
});
