import { delimiter, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { exec, npm, typecheck } from "../support/packed.js";
import { root, workspace } from "../support/workspace.js";

const nextCommands = (stdout) => stdout.split("Next:\n")[1].trim().split(/\n +/);

test("a new plugin runs, passes its test and type-checks, as made", async () => {
  const { texmill, path, folder, list } = await workspace();
  const [apply, npmTest] = nextCommands((await texmill("new plugin my-ripple")).stdout);
  expect(await texmill(apply.replace("texmill ", ""))).toMatchObject({ code: 0 });
  expect((await npm(npmTest.split(" ").slice(1), folder)).stdout).toMatch(/pass 1/);
  await typecheck(path("my-ripple"));
  expect(list()).toEqual(["my-ripple", "my-ripple.png"]);
});

test("a new plugin packs as JavaScript that a program can import, with texmill as its peer", async () => {
  const { texmill, path, read } = await workspace();
  await texmill("new plugin ripple");
  vi.stubEnv("PATH", `${join(root, "node_modules/.bin")}${delimiter}${process.env.PATH}`);
  onTestFinished(() => vi.unstubAllEnvs());
  const [{ files }] = JSON.parse((await npm(["pack", "--dry-run", "--json", "--silent"], path("ripple"))).stdout);
  expect(files.map((file) => file.path)).toEqual(["dist/ripple.d.ts", "dist/ripple.js", "package.json"]);
  const program = 'console.log((await import("texmill-plugin-ripple")).default.id)';
  expect((await exec(process.execPath, ["--input-type=module", "-e", program], path("ripple"))).stdout).toBe(
    "ripple\n",
  );
  expect(JSON.parse(read("ripple/package.json")).peerDependencies).toHaveProperty("texmill");
});

test("a new project runs as made, and its schema knows outside plugins", async () => {
  const { texmill, read, list } = await workspace();
  await texmill("new plugin ripple");
  const [run] = nextCommands((await texmill("new project cave --plugin ripple")).stdout);
  expect(await texmill(run.replace("texmill ", ""))).toMatchObject({
    code: 0,
    stderr: expect.not.stringContaining("warning"),
  });
  expect(list("cave/out")).toHaveLength(3);
  expect(String(read("cave/cave.texmill.json"))).toContain('"$schema": "./texmill.schema.json"');
  expect(String(read("cave/texmill.schema.json"))).toContain("Ripples from height 0 to height 1.");
});

test.each([
  ["plugin taken", /already exists/],
  ["plugin normal", /already a plugin "normal"/],
  ['project a";b', /cannot be a name/],
])("new %s is refused, and nothing changes", async (words, message) => {
  const { texmill, write, list } = await workspace();
  write("taken/mine.txt", "mine");
  expect(await texmill(`new ${words}`)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect([list(), list("taken")]).toEqual([["taken"], ["mine.txt"]]);
});
