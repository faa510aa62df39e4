import fc from "fast-check";
import { cos, definePlugin, exp, float, input, int, log, lookup, loop, vec3 } from "texmill/sdk";
import { makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { splitColumns } from "../../../core/kernel/columns.js";
import { flatten } from "../../../core/kernel/graph.js";
import { trace } from "../../../sdk/kernel/trace.js";
import { interpret } from "../../support/interpret.js";
import { holds, randomMap } from "../../support/random.js";

// NaN payloads are not specified, so NaN is replaced before its bits can be seen.
const number = (a) => a.ne(a).select(-7, a);
const offset = fc.integer({ min: -5, max: 5 });
const leaves = fc.oneof(
  fc.float({ min: -8, max: 8, noNaN: true }).map((value) => () => float(value)),
  fc.constantFrom(0, 1, -1, 0.5, 2.5, 1e30).map((value) => () => float(value)),
  fc.constantFrom("x", "y", "u", "v").map((name) => (scope) => scope[name]),
  fc.tuple(offset, offset, fc.nat(2)).map(
    ([dx, dy, channel]) =>
      (scope) =>
        scope.inputs.a.at(dx, dy).get(channel),
  ),
  fc.nat(3).map((index) => (scope) => scope.variables.at(-1 - index) ?? scope.x),
);
const floatMethods = ["add", "sub", "mul", "div", "min", "max", "mod"];
const intMethods = ["add", "sub", "mul", "min", "max", "and", "or", "xor"];
const combinations = [
  ...["neg", "abs", "sqrt", "floor", "ceil", "round", "fract"].map((name) => (a) => a[name]()),
  ...[exp, log, cos].map((formula) => (a) => formula(a)),
  ...floatMethods.map((name) => (a, b) => a[name](b)),
  ...intMethods.map((name) => (a, b) => a.mul(99).toInt()[name](number(b).bits()).toFloat()),
  ...["shiftLeft", "shiftRight", "shiftRightUnsigned"].map((name) => (a) => number(a).bits()[name](9).toFloat()),
  ...["lt", "le", "gt", "ge", "eq", "ne"].map((name) => (a, b, c) => a[name](b).select(c, a)),
  (a, b, c) => a.lt(b).and(b.lt(c).not()).or(a.toInt().eq(c.toInt())).select(a, b),
  (a, b) => a.toInt().lt(b.toInt()).select(a.toInt(), int(3)).and(0x3fffffff).asFloat(),
  (a) => lookup([3, 1, 4, 1, 5], a),
  (a, b, _, scope) => scope.inputs.a.pixel(a, b).y,
  (a, b, _, scope) => scope.inputs.a.sample(a, b).z,
];
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: "xlarge" },
    leaves,
    tie("combined"),
    tie("combined"),
    tie("combined"),
    tie("looped"),
  ),
  combined: fc.tuple(fc.constantFrom(...combinations), tie("formula"), tie("formula"), tie("formula")).map(
    ([combine, ...parts]) =>
      (scope) =>
        combine(...parts.map((part) => part(scope)), scope),
  ),
  looped: fc.tuple(fc.nat(3), tie("formula"), tie("formula")).map(([count, first, body]) => (scope) => {
    const swap = ({ p, q }, round) => ({ p: q, q: body({ ...scope, variables: [...scope.variables, round, q, p] }) });
    const { p, q } = loop(count, { p: first(scope), q: 1 }, swap);
    return p.add(q);
  }),
}));

/** The position that stands in for `index`, written apart from the engine's own padding. */
const confine = (index, count, wrap) =>
  wrap ? ((index % count) + count) % count : Math.max(0, Math.min(count - 1, index));

const wide = fc.array(formula, { minLength: 40, maxLength: 40 }).map((terms) => (scope) => {
  const values = terms.map((term) => number(term(scope)).abs().min(9).sqrt());
  while (values.length > 1) values.push(values.shift().sub(values.shift()));
  return values[0];
});

test.each([
  ["random", formula, 250],
  ["wide", wide, 12],
])("compiled kernels give the interpreter's bits on %s expressions", (_, channel, runs) =>
  holds(
    fc.asyncProperty(
      fc.array(channel, { minLength: 3, maxLength: 3 }),
      fc.integer({ min: 1, max: 19 }),
      fc.integer({ min: 1, max: 5 }),
      fc.constantFrom("none", "x", "y", "xy"),
      async (formulas, width, height, tile) => {
        const a = randomMap(width, height, 3, { kind: "data", tile });
        const kernel = (pixel) => vec3(...formulas.map((part) => number(part({ ...pixel, variables: [] }))));
        const plugin = definePlugin({
          id: "random",
          version: 1,
          description: "Random.",
          inputs: { a: input.any() },
          kernel,
        });
        const nodes = trace(a, { a: { description: a, channels: 3 } }, kernel).channels;
        const expected = makeMap(width, height, (x, y) =>
          interpret(nodes, {
            x,
            y,
            cell: 0,
            load: (_, channel, dx, dy) =>
              a.data[
                3 * (confine(y + dy, height, tile.includes("y")) * width + confine(x + dx, width, tile.includes("x"))) +
                  channel
              ],
            gather: (_, channel, index) => a.data[3 * confine(index, width * height, false) + channel],
          }),
        );
        expect((await runPlugin(plugin, { inputs: { a }, threads: 1 })).data).toEqual(expected.data);
      },
    ),
    runs,
  ),
);

test("constants are folded and common terms shared", () => {
  const size = { width: 4, height: 4 };
  const operations = (kernel) => flatten(trace(size, {}, kernel).channels).instructions.map(({ op }) => op);
  expect(operations(() => exp(float(2).mul(3)))).toEqual(["constant"]);
  expect(operations(({ x }) => x.sqrt().mul(1).add(x.sqrt()))).toEqual([
    "position",
    "int.toFloat",
    "float.sqrt",
    "float.add",
  ]);
});

test("an unrolled kernel may be deeper than the call stack, up to a stated limit", async () => {
  const deep = (count) =>
    definePlugin({
      id: "deep",
      version: 1,
      description: "Counts.",
      output: { width: 3, height: 1 },
      kernel: ({ x }) => Array.from({ length: count }).reduce((sum) => sum.add(1), x),
    });
  expect([...(await runPlugin(deep(15000))).data]).toEqual([15000, 15001, 15002]);
  await expect(runPlugin(deep(25000))).rejects.toThrow(/limit is 20000.*loop\(\)/);
});

test("a map that keeps the values of its columns has the bits of one too low for that", () =>
  holds(
    fc.asyncProperty(wide, async (part) => {
      const kernel = (pixel) =>
        number(part({ ...pixel, v: pixel.y, variables: [] })).add(cos(pixel.u).add(exp(pixel.u)).mul(pixel.y));
      const inputs = { a: input.any() };
      const plugin = definePlugin({ id: "columns", version: 1, description: "Columns.", inputs, kernel });
      const rows = async (height) => {
        const a = makeMap(515, height, (x) => [x % 3, x % 5, x / 9], { kind: "data" });
        expect(splitColumns(flatten(trace(a, { a: { description: a, channels: 3 } }, kernel).channels))).toBeDefined();
        return new Uint32Array((await runPlugin(plugin, { inputs: { a } })).data.slice(0, 515 * 8).buffer);
      };
      expect(await rows(64)).toEqual(await rows(32));
    }),
    5,
  ));
