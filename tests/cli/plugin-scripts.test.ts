import { expect, test } from "vitest";
import { compileScript } from "../../api/node/compile-script.js";
import { workspace } from "../support/workspace.js";

const plugin = (id, level, head = "") => `import { definePlugin } from "texmill/sdk";
${head}
export default definePlugin({ id: "${id}", version: 1, description: "Level.",
  output: { kind: "data", width: 1, height: 1 }, kernel: () => ${level} });`;

/** Runs the command with plugin files, and gives the one value that it makes, or what it printed. */
async function withPlugins(files) {
  const { texmill, write, read } = await workspace();
  for (const [name, text] of Object.entries(files)) write(name, text);
  const level = async (id, ...names) => {
    const { code, stderr } = await texmill(`apply ${id} ${names.map((name) => `--plugin ${name}`).join(" ")} -o a.r32`);
    return code === 0 ? read("a.r32").readFloatLE() : stderr;
  };
  return { level, write };
}

test("an edit to an imported file is seen, though the last form is cached", async () => {
  const { level, write } = await withPlugins({
    "a.ts": plugin("a", "level", 'import { level, Unused } from "./level.js"; let unused: Unused;'),
    "level.ts": "export type Unused = 1; export const level: number = 0.25;",
  });
  expect(await level("a", "a.ts")).toBe(0.25);
  write("level.ts", "export const level = 0.75;");
  expect(await level("a", "a.ts")).toBe(0.75);
});

test("a file runs once, even when one importer is a script and the next needs a true module", async () => {
  const head = 'import { state } from "./state.mjs"; state.count++;';
  const { level } = await withPlugins({
    "state.mjs": "export const state = { count: 0 };",
    "a.ts": plugin("a", "state.count", head),
    "b.ts": plugin("b", "state.count", `${head} await Promise.resolve(import.meta.url);`),
  });
  expect(await level("b", "a.ts", "b.ts")).toBe(2);
  expect(await level("a", "b.ts", "a.ts")).toBe(2);
});

test("mistakes keep their place, on the first run and from the cache", async () => {
  const { level } = await withPlugins({
    "throws.ts": plugin("throws", "fail()", 'interface Gone {\n}\n\nfunction fail() {\n  throw new Error("No");\n}'),
    "name.ts": plugin("name", "smoothStep", 'import { smoothStep } from "texmill/sdk";'),
  });
  for (let run = 0; run < 2; run++) expect(await level("throws", "throws.ts")).toContain("No. (throws.ts:6)");
  expect(await level("name", "name.ts")).toContain("does not provide an export named 'smoothStep'");
});

test("a plugin that only computes is found to, and one that could do more is not", async () => {
  const judge = async (code) => (await compileScript(code, "a.ts")).isPure;
  for (const code of [
    "export const a = Math.max(...new Float32Array(2));",
    "for (let i = 0; i < 3; i++) throw new RangeError();",
  ])
    expect(await judge(code), code).toBe(true);
  for (const code of [
    "console.log(1);",
    "setInterval(() => {}, 1);",
    "export default { process() {} };",
    'export default { "shutdown": () => {} };',
    "export default { output: async () => ({}) };",
    "export default { get output() { return {}; } };",
    "new Promise(() => {});",
  ])
    expect(await judge(code), code).toBe(false);
});

test("a slow kernel moves to a thread, where it ends or is stopped", async () => {
  const { texmill, write, read } = await workspace();
  const spin = (turns) =>
    `function spin() { let sum = 0; for (let i = 0; i < ${turns}; i++) sum = (sum + Math.sin(i)) % 1; return 0.5 + 0 * sum; }`;
  write("slow.ts", plugin("slow", "spin()", spin(3e7)));
  write("stuck.ts", plugin("stuck", "spin()", spin(Infinity)));
  write("loading.ts", plugin("loading", "1", `${spin(Infinity)} spin();`));
  expect(await texmill("apply slow --plugin slow.ts -o a.r32")).toMatchObject({ code: 0 });
  expect(read("a.r32").readFloatLE()).toBe(0.5);
  for (const id of ["stuck", "loading"]) {
    const { code, stderr } = await texmill(`apply ${id} --plugin ${id}.ts --timeout 1.5 -o b.r32`);
    expect([code, stderr]).toEqual([1, expect.stringMatching(new RegExp(`${id}.*time limit of 1.5 s`))]);
  }
});
