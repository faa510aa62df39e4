import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { definePlugin, input } from "texmill/sdk";
import { makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { findSlips } from "../../../core/registry/slips.js";
import { root, workspace } from "../../support/workspace.js";

const inKernel = (body) => `import { definePlugin, input, mix as blend, type Float } from "texmill/sdk";
export default definePlugin({ id: "slip", version: 1, description: "Slips.", inputs: { a: input.height() },
  kernel({ inputs, props, x }) { const h = inputs.a.at();
    ${body} } });`;

test.each([
  ["return (h.lt(0.2) || h.gt(0.8)).select(1, 0);", "a.or(b)"],
  ["const low = h.lt(1); return (low && h.gt(0)).select(1, 0);", "a.and(b)"],
  ["const { a } = inputs; return a.alpha.at(1, 0) ? 1 : 0;", "select("],
  ["if (!h.lt(1)) return 0;", "a.not()"],
  ["return 0 !== h.mul(2).x ? 1 : 0;", "a.ne(b)"],
  ["return x === props.column ? 1 : 0;", "a.eq(b)"],
  ["switch (h.floor()) { case 0: return 1; }", "a.eq(b).select("],
  ["while (blend(h, 1, 0.5).lt(1)) break;", "loop()"],
  ["return Number.isNaN(h) ? 0 : h;", "a.ne(a)"],
  ["return h % 2;", "a.mod(b)"],
  ["const typed = (value: Float) => value || 1;", "a.or(b)"],
  ["const untyped = (value) => (value === 0 ? 1 : value.mul(2));", "a.eq(b)"],
  ["compute({ m }, ({ inputs: { m } }) => m.sample(0, 0) == 1);", "a.eq(b)"],
])("%s names %s", (body, method) => {
  expect(findSlips(inKernel(body))).toMatchObject([{ line: 4, message: expect.stringContaining(method) }]);
});

test.each([
  "const mask = inputs.mask?.at(); return mask ? h.mul(mask) : mask || h;",
  "let any; for (const n of [1, 2]) any = any ? any.or(h.eq(n)) : h.eq(n);",
  "return inputs.mask && inputs.a.hasAlpha && h.size === 1 && h !== undefined;",
  "return props.steps.at(0) === 0 || props.curve.sample(0.5) > 1;",
  "return [1, 2].map((h, x) => (h === 1 ? x * 2 : 0));",
  "class Vector { x = 0 }; const twice = (own: Vector) => own.x * 2;",
  "for (let x = 0; x < 3; x++) h.add(x * 2);",
  "const scaled = (value: Float, by?: Float) => (by ? value.mul(by) : value);",
])("%s is sound", (body) => expect(findSlips(inKernel(body))).toEqual([]));

test("the built-ins, the toolbox and the examples raise no alarm", () => {
  const paths = ["plugins", "sdk/toolbox", "sdk/noise", "examples/plugins"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
  );
  const sources = paths.filter((path) => path.endsWith(".ts"));
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.flatMap((path) => findSlips(readFileSync(path, "utf8")).map((slip) => ({ path, ...slip })))).toEqual(
    [],
  );
});

test("a slip in a file is a warning with its line, and one in an object with its id", async () => {
  const { write, texmill } = await workspace();
  write("slip.ts", inKernel("return h === 0 ? 1 : h;"));
  const { warnings } = JSON.parse((await texmill("apply noise size=8 slip --plugin slip.ts -o a.png --json")).stdout);
  expect(warnings).toMatchObject([{ file: "slip.ts", line: 4, column: 12 }]);

  const said = [];
  const kernel = ({ inputs }) => (inputs.a.at().lt(0) || inputs.a.at().gt(1)).select(1, 0);
  const plugin = definePlugin({ id: "slip", version: 1, description: "Slips.", inputs: { a: input.height() }, kernel });
  await runPlugin(plugin, { inputs: { a: makeMap(1, 1, () => 0) }, onWarning: ({ message }) => said.push(message) });
  expect(said).toEqual([expect.stringMatching(/^In slip: .*a\.or\(b\)/)]);
});
