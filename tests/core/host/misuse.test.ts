import { createHost } from "texmill";
import { definePlugin, input, vec3 } from "texmill/sdk";
import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { testHost } from "../../support/workspace.js";

const fill = ({ values }, from, to) => void values.fill(1, from, to);
const run = (parts, options) =>
  runPlugin(
    definePlugin({
      id: "probe",
      version: 1,
      description: "Slips.",
      inputs: { a: input.height() },
      tasks: { fill },
      ...parts,
    }),
    { inputs: { a: makeMap(4, 4, () => 0.5) }, ...options },
  );

test("a task gets a copy of its args on the calling thread too", async () => {
  const values = new Float32Array(16);
  const result = await run({
    async process({ inputs: { a }, parallel }) {
      for (const target of [values, a.channel(0)]) await parallel(fill, 16, { values: target });
      return a;
    },
  });
  expect(values).toEqual(new Float32Array(16));
  assertClose(result, 1);
});

test.each([
  [({ inputs, parallel }) => parallel(fill, 16, inputs), /pass map\.channel\(index\)/],
  [({ inputs: { a }, parallel }) => parallel(fill, 16, { values: a.channel(0) }) && a, /before parallel\(\) had ended/],
  [({ inputs: { a }, run }) => run("blur", { source: a }) && a, /before run\(\) had ended/],
])("a process that misuses a step fails: %#", (process, message) => expect(run({ process })).rejects.toThrow(message));

test("RGB for a height gets a warning", async () => {
  const warnings = [];
  await run({ kernel: () => vec3(1, 0, 0) }, { onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining('output: { kind: "color" }')]);
});

test("wrong arguments are explained", async () => {
  const host = await testHost();
  await expect(createHost({ plugins: [{}] })).rejects.toThrow(/host\.register/);
  await expect(createHost({ thread: 1 })).rejects.toThrow(/Did you mean "threads"/);
  await expect(host.run({ maps: {} }, { outdir: "x" })).rejects.toThrow(/Did you mean "outDir"/);
  await expect(host.compute({ maps: {} }, "a")).rejects.toThrow(/must be a list/);
});

test("a canvas's pixels are taken as 8 bits", async () => {
  const a = { width: 1, height: 1, channels: 4, data: Uint8ClampedArray.of(0, 51, 102, 255) };
  assertClose((await (await testHost()).compute({ maps: {} }, ["a"], { maps: { a } })).a, [0, 0.2, 0.4, 1]);
});

test("a discarded map's memory serves the next, and the map is refused", async () => {
  const buffers = new Set();
  const result = await run({
    async process({ inputs: { a }, compute, discard }) {
      let map = a;
      for (let round = 0; round < 10; round++) {
        const next = await compute({ map }, ({ inputs }) => inputs.map.at().add(1));
        discard(map, map);
        buffers.add((map = next).channel(0).buffer);
      }
      expect(() => a.channel(0)).toThrow(/after discard/);
      return map;
    },
  });
  assertClose(result, 10.5);
  expect(buffers.size).toBe(2);
});

test("a map that is not stored gives the same values, and has no channels", async () => {
  const result = await run({
    async process({ inputs: { a }, compute, run }) {
      const quarter = await compute({ a }, ({ inputs }) => inputs.a.at().mul(0.5), { store: false });
      const inverted = await run("invert", { source: quarter }, {}, { store: false });
      for (const map of [quarter, inverted]) expect(() => map.channel(0)).toThrow(/store: false/);
      return inverted;
    },
  });
  assertClose(result, 0.75);
});
