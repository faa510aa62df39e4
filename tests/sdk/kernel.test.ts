import {
  atan2,
  cos,
  cross,
  definePlugin,
  exp,
  input,
  linearToSrgb,
  log,
  loop,
  pow,
  sin,
  smoothstep,
  srgbToLinear,
  vec2,
  vec3,
  vector,
} from "texmill/sdk";
import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const run = (kernel, a) =>
  runPlugin(
    definePlugin({
      id: "probe",
      version: 1,
      description: "Probes.",
      inputs: { a: input.any() },
      kernel: (context) => kernel(context.inputs.a.at(), context),
    }),
    { inputs: { a: { ...a, kind: "data" } } },
  );
const row = (...values) => makeMap(values.length, 1, (x) => values[x]);

test.each([
  ["exp", exp, Math.exp, -80, 80, 3e-7],
  ["log", log, Math.log, 1e-4, 1e3, 3e-7],
  ["sin", sin, Math.sin, -500, 500, 3e-7],
  ["cos", cos, Math.cos, -500, 500, 3e-7],
  ["atan2", (a) => atan2(a, -0.7), (a) => Math.atan2(a, -0.7), -20, 20, 3e-7],
  ["pow 2.2", (a) => pow(a, 2.2), (a) => a ** 2.2, 0, 9, 2e-6],
  ["pow -3", (a) => pow(a, -3), (a) => a ** -3, -4, -1, 3e-7],
  ["pow of a negative base", (a) => pow(a, a.floor()), (a) => a ** Math.floor(a), -5, -1, 2e-6],
  ["sRGB and back", (a) => linearToSrgb(srgbToLinear(a)), (a) => a, 0, 1, 5e-7],
])("%s agrees with JavaScript's", async (_, kernel, reference, low, high, tolerance) => {
  const values = makeMap(4001, 1, (x) => low + ((high - low) * x) / 4000);
  const { data } = await run((a) => kernel(a), values);
  const errors = values.data.map(
    (a, index) => Math.abs(data[index] - reference(a)) / Math.max(1, Math.abs(reference(a))),
  );
  expect(Math.max(...errors)).toBeLessThan(tolerance);
});

test("the edges of the domains are exact", async () => {
  expect([...(await run(log, row(0, 1, Infinity))).data]).toEqual([-Infinity, 0, Infinity]);
  expect([...(await run(exp, row(-Infinity, 0, 1000))).data]).toEqual([0, 1, Infinity]);
  expect([...(await run((a) => pow(a, 0.7), row(0, 1))).data]).toEqual([0, 1]);
  expect([...(await run(linearToSrgb, row(0, 1))).data]).toEqual([0, 1]);
  expect([...(await run((a) => smoothstep(0.5, 0.5, a), row(0.4, 0.6))).data]).toEqual([0, 1]);
});

test("vectors follow the usual algebra", async () => {
  assertClose(await run(() => cross(vec3(1, 0, 0), vec3(0, 1, 0)), row(0)), [0, 0, 1], 0);
  assertClose(await run((a) => a.mul(vec3(vec2(3, 4).normalize(), vec2(3, 4).length())), row(2)), [1.2, 1.6, 10]);
  assertClose(await run((a) => vec3(a).normalize(), row(0)), [0, 0, 0], 0);
});

test.each([
  ["nearest", 4],
  ["bilinear", 5.25],
  ["cosine", 4 + 5 * (0.5 - 0.5 * Math.cos(Math.PI / 4))],
  ["cubic", 2.25 ** 2],
])("%s sampling a quarter past a pixel of a parabola", async (filter, expected) => {
  assertClose(await run((_, { inputs }) => inputs.a.sample(2.75 / 5, 0.5, filter), row(0, 1, 4, 9, 16)), expected);
});

test.each([
  ["JavaScript arithmetic", (a) => a + 1, /a\.add\(b\)/],
  ["Math", (a) => Math.sin(a), /JavaScript operators and Math/],
  ["a JavaScript condition", (a) => (a.gt(0.5) ? a : 0), /select\(then, otherwise\)/],
  ["no result", () => undefined, /must return/],
  ["five components", (a) => vector(a, a, a, a, a), /1 to 3 components/],
  ["mixed sizes", (a) => vec3(a).add(vec2(a)), /vector of 2 cannot be combined with a vector of 3/],
  ["a computed offset", (a, { inputs }) => inputs.a.at(a, 0), /pixel\(\) or sample\(\)/],
  ["a loop that drops its state", (a) => loop(2, { a }, () => ({})).a, /must return "a"/],
])("%s in a kernel is explained", (_, kernel, message) => expect(run(kernel, row(1))).rejects.toThrow(message));
