import { existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { Argument, type Command } from "commander";
import { TexmillError } from "texmill";
import { quote } from "../../api/internal.js";
import manifest from "../../package.json" with { type: "json" };
import { invalid } from "../errors.js";
import { packageFolder } from "../package-folder.js";
import { json, pluginSource, pluginTest, pluginTsconfig, projectSource } from "../templates.js";
import { type Work, withHost } from "../with-host.js";

interface Scaffold {
  readonly files: Readonly<Record<string, string>>;
  /** Packages to link into node_modules, so that types and the test work with no install. */
  readonly links?: Readonly<Record<string, string>>;
  readonly next: readonly string[];
}

async function pluginScaffold(folder: string, id: string, { host, control }: Work): Promise<Scaffold> {
  if ((await host.plugins(undefined, control)).some((plugin) => plugin.id === id)) {
    throw invalid(`There is already a plugin ${quote(id)}. Choose another name.`);
  }
  const links = { texmill: packageFolder("texmill"), tsx: packageFolder("tsx") };
  const own = {
    name: `texmill-plugin-${id}`,
    version: "0.1.0",
    type: "module",
    keywords: ["texmill-plugin"],
    exports: { types: `./dist/${id}.d.ts`, default: `./dist/${id}.js` },
    files: ["dist", "!dist/*.test.*"],
    texmill: { source: `./${id}.ts` },
    scripts: { test: `node --import tsx --test ${id}.test.ts`, prepack: "tsc --noEmit false" },
    peerDependencies: { texmill: `>=${manifest.version}` },
    devDependencies: {
      texmill: `file:${relative(folder, links.texmill).replaceAll(sep, "/")}`,
      tsx: manifest.dependencies.tsx,
      typescript: manifest.devDependencies.typescript,
    },
  };
  return {
    files: {
      [`${id}.ts`]: pluginSource(id),
      [`${id}.test.ts`]: pluginTest(id),
      "package.json": json(own),
      "tsconfig.json": pluginTsconfig,
      ".gitignore": "node_modules\ndist\n",
    },
    links,
    next: [`texmill apply noise ${id} --plugin ${folder} -o ${id}.png`, `npm test --prefix ${folder}`],
  };
}

async function projectScaffold(folder: string, name: string, { host, control }: Work): Promise<Scaffold> {
  const schema = await host.schema(undefined, control);
  return {
    files: {
      [`${name}.texmill.json`]: projectSource(name),
      "texmill.schema.json": json(schema),
      ".gitignore": "out\n.texmill\n",
    },
    next: [`texmill run ${join(folder, `${name}.texmill.json`)}`],
  };
}

function writeScaffold(folder: string, { files, links = {} }: Scaffold): void {
  let made: string | undefined;
  try {
    made = mkdirSync(folder, { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content, { flag: "wx" });
    for (const [name, target] of Object.entries(links)) {
      mkdirSync(join(folder, "node_modules"), { recursive: true });
      symlinkSync(target, join(folder, "node_modules", name), "junction");
    }
  } catch (error) {
    if (made) rmSync(made, { recursive: true, force: true });
    const message = `The folder cannot be written: ${(error as Error).message}. Check its rights, or choose another.`;
    throw new TexmillError("failed", [{ file: folder, message }]);
  }
}

export function addNew(program: Command): void {
  program
    .command("new")
    .description("start a plugin or a project in a new folder")
    .addArgument(new Argument("<what>").choices(["plugin", "project"]))
    .argument("<name>", "lower-case words joined by hyphens; it names the folder too")
    .action((what: "plugin" | "project", folder: string, _: unknown, command: Command) =>
      withHost(command, async (work) => {
        const name = basename(folder);
        if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name)) {
          throw invalid(`${quote(name)} cannot be a name. Use lower-case words joined by hyphens, such as my-${what}.`);
        }
        const existing = existsSync(folder) && statSync(folder);
        if (existing && !(existing.isDirectory() && readdirSync(folder).length === 0)) {
          throw invalid(`${quote(folder)} already exists. Choose another name, or remove it.`);
        }
        const scaffold = await (what === "plugin" ? pluginScaffold : projectScaffold)(folder, name, work);
        writeScaffold(folder, scaffold);
        const files = Object.keys(scaffold.files).map((file) => join(folder, file));
        work.terminal.print({ ok: true, warnings: [], errors: [], files }, () => [
          ...files.map((file) => `wrote ${file}`),
          "",
          "Next:",
          ...scaffold.next.map((line) => `  ${line}`),
        ]);
      }),
    );
}
