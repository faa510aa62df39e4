import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { exec, installPacked, typecheck } from "../support/packed.js";
import { root, workspace } from "../support/workspace.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];
const textOf = (page) => readFileSync(join(root, page), "utf8");
const blocks = (language) =>
  pages
    .flatMap((page) => [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```/gms)])
    .flatMap(([, kind, code]) => (kind === language ? [code] : []));

/** Commands that wait for something, and have tests of their own. */
const WAITING = /--watch|--queue|^texmill studio/;

test("the manual's code compiles, and its code and commands run, against the packed package", async () => {
  const { folder, write, read } = await workspace();
  const texmill = await installPacked(folder, ["@gltf-transform/core"]);
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  cpSync(join(root, "examples/samples"), folder, { recursive: true });
  for (const name of ["rock.png", "art/cliff/rock.png"]) write(name, read("height.png"));
  write(
    "rock.texmill.json",
    blocks("jsonc").find((code) => code.includes('"rock.png"')),
  );
  write("package.json", { type: "module" });
  write("tsconfig.json", {
    include: ["*.ts"],
    compilerOptions: { target: "esnext", module: "nodenext", strict: true, noEmit: true },
  });

  const modules = blocks("ts").map((code) =>
    write(/^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? expect.unreachable(`Start with the file's name:\n${code}`), code),
  );
  write("inference.ts", readFileSync(join(root, "tests/docs/inference.ts")));
  await typecheck(folder);
  // Those of a page are run in a browser, by the library's tests.
  for (const module of modules.filter((path) => !/page[^\\/]*$/.test(path)))
    await exec(process.execPath, ["--import", "tsx", module], folder);

  const commands = blocks("sh")
    .flatMap((code) => code.replaceAll("\\\n", " ").split("\n"))
    .filter((line) => /^texmill /.test(line) && !WAITING.test(line));
  expect(Math.min(modules.length, commands.length)).toBeGreaterThan(4);
  for (const command of commands) {
    const words = command.replace(/ +# .*/, "").match(/(?:[^\s"']|"[^"]*"|'[^']*')+/g);
    await texmill(...words.slice(1).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2")));
  }
}, 600_000);

test("the generated reference and schema are current", async () => {
  expect((await exec(process.execPath, ["--import", "tsx", "scripts/make-reference.js", "--check"], root)).stderr).toBe(
    "",
  );
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const slugs = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !slugs(textOf(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
