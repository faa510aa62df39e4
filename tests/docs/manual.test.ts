import { closeSync, cpSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { describeWith } from "../support/needs.js";
import { DEPENDENCIES, exec, installPacked, linkPackages, typecheck } from "../support/packed.js";
import { PASSWORD, redisPath, startRedis } from "../support/redis.js";
import { root, workspace } from "../support/workspace.js";

// The laws of plugins run the examples of the reference.
const pages = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md") && name !== "reference.md");
const manual = ["README.md", ...pages.map((name) => `docs/${name}`)]
  .map((page) => readFileSync(join(root, page), "utf8"))
  .join("\n");
const blocks = (language) =>
  [...manual.matchAll(/^```(\w*)\n(.*?)^```/gms)].flatMap(([, kind, code]) => (kind === language ? [code] : []));

/** Every command, in a fenced or an indented block. */
const commands = [...manual.matchAll(/^```.*?^```|^ {4}[^\n]*/gms)]
  .flatMap(([code]) => [...code.replaceAll("\\\n", " ").matchAll(/^(?: {4}|- run: )?(?:npx )?texmill (.*)/gm)])
  .map(([, words]) => words.replace(/ +# .*/, ""));
const wordsOf = (line) =>
  line.match(/(?:[^\s"']|"[^"]*"|'[^']*')+/g).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));

/** The reader's folder: a copy of the samples, with the files that the manual takes to be the reader's own. */
async function readerOf(examples, space) {
  const cwd = space.path("examples/samples");
  cpSync(examples, space.path("examples"), { recursive: true });
  cpSync(join(examples, "plugins"), join(cwd, "our-plugins"), { recursive: true });
  cpSync(join(cwd, "height.png"), join(cwd, "art/cliff/rock.png"));
  const save = (code) => {
    const [, name] = /^\/\/ (\S+)\n/.exec(code) ?? expect.unreachable(`Start with the file's name:\n${code}`);
    return space.write(`examples/samples/${name}`, code);
  };
  blocks("jsonc")
    .filter((code) => code.startsWith("// "))
    .forEach(save);
  return { cwd, modules: blocks("ts").map(save) };
}

/** Runs a command as a shell would. One that never ends is stopped once it is at work. */
async function runLine(start, line, options) {
  const redirect = (sign, flags) => {
    const [, name] = new RegExp(` ${sign} (\\S+)`).exec(line) ?? [];
    if (!name) return "pipe";
    const descriptor = openSync(join(options.cwd, name), flags);
    onTestFinished(() => closeSync(descriptor));
    return descriptor;
  };
  const words = wordsOf(line.replace(/ [<>] \S+/g, ""));
  const isStudio = words[0] === "studio";
  if (isStudio) words.push("--no-open", "--port", "0");
  const { child, printed, done } = start(words, {
    ...options,
    stdio: [redirect("<", "r"), redirect(">", "w"), "pipe"],
  });
  if (!isStudio && !words.includes("--watch")) {
    const { code, stderr } = await done;
    return expect.soft(code, `texmill ${line}\n${stderr}`).toBe(0);
  }
  const atWork = isStudio ? /http:\/\/127\.0\.0\.1:\d+/ : /^(wrote|unchanged) /m;
  await vi.waitFor(() => expect(printed.stdout + printed.stderr, line).toMatch(atWork), 60_000);
  child.kill("SIGKILL");
  expect((await done).stderr, line).not.toContain("error");
}

test("the manual's code compiles, and its code and commands run, against the packed package", async () => {
  const space = await workspace();
  const { folder, write, start } = space;
  const { target, command } = await installPacked(folder);
  linkPackages(folder, [...DEPENDENCIES, "@gltf-transform/core"]);
  const { cwd, modules } = await readerOf(join(target, "examples"), space);
  write("package.json", { type: "module" });
  write("tsconfig.json", {
    include: ["*.ts", "examples/samples/*.ts"],
    compilerOptions: { target: "esnext", module: "nodenext", strict: true, noEmit: true },
  });
  write("inference.ts", readFileSync(join(root, "tests/docs/inference.ts")));
  await typecheck(folder);

  expect(Math.min(modules.length, commands.length)).toBeGreaterThan(4);
  // Those of a page are run in a browser, by the library's tests.
  for (const module of modules.filter((path) => !/page[^\\/]*$/.test(path)))
    await exec(process.execPath, ["--import", "tsx", module], cwd);
  for (const line of commands.filter((line) => !line.includes("--queue"))) await runLine(start, line, { command, cwd });
}, 600_000);

describeWith(redisPath, "redis-server", () => {
  test("the manual's worker does the manual's batch", async () => {
    const space = await workspace();
    const [{ cwd }, { port }] = await Promise.all([readerOf(join(root, "examples"), space), startRedis()]);
    const [worker, batch, ...others] = commands
      .filter((line) => line.includes("--queue"))
      .map((line) =>
        line.replace(/--queue \S+/, `--queue redis://127.0.0.1:${port}`).replace(/--root \S+/, "--root ."),
      );
    expect(others).toEqual([]);
    const options = { cwd, env: { ...process.env, TEXMILL_QUEUE_PASSWORD: PASSWORD } };
    space.start(wordsOf(worker), options);
    await runLine(space.start, batch, options);
    expect(space.list("examples/samples/build/cliff/out")).toEqual(["rock_normal.png"]);
  });
});

test("the generated reference and schema are current", async () => {
  expect((await exec(process.execPath, ["--import", "tsx", "scripts/make-reference.js", "--check"], root)).stderr).toBe(
    "",
  );
});
