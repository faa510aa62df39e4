// Writes docs/reference.md, its pictures, schema.json and the types of properties from the registry. With --check, fails if any is stale.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { byFamily, inputRows, propRows, resultRows } from "../cli/plugin-help.ts";
import { builtInProps } from "./built-in-props.js";

const PICTURES = "docs/images/plugins";
const texmill = (args, cwd) =>
  execFileSync(process.execPath, [resolve("dist/cli.cjs"), ...args], { cwd, encoding: "utf8" });
const plugins = JSON.parse(texmill(["plugins", "--json"]));

const cell = (text) => text.replaceAll("|", "\\|").replaceAll("<", "&lt;").replaceAll("*", "\\*");
const table = (heading, rows, columns = "takes | if left out") =>
  rows.length === 0
    ? []
    : [
        `| ${heading} | meaning | ${columns} |`,
        "|---|---|---|---|",
        ...rows.map(
          ({ name, description, takes, absent }) =>
            `| \`${name}\` | ${[description, takes, absent].map(cell).join(" | ")} |`,
        ),
        "",
      ];
const entry = (plugin) => [
  `### ${plugin.id}`,
  "",
  `![The result of the example](images/plugins/${plugin.id}.webp)`,
  "",
  `${cell(plugin.description)} Version ${plugin.version}.`,
  "",
  `    texmill apply ${plugin.example} -o out.png`,
  "",
  ...table("input", inputRows(plugin)),
  ...table("property", propRows(plugin)),
  ...table("result", resultRows(plugin), "gives | "),
];
const reference = [
  "# Plugin reference",
  "",
  "Made from the plugins' declarations by `npm run docs`. The examples run in `examples/samples`.",
  "",
  "| family | plugins |",
  "|---|---|",
  ...byFamily(plugins).map(
    ([family, members]) => `| ${family} | ${members.map(({ id }) => `[${id}](#${id})`).join(", ")} |`,
  ),
  "",
  ...byFamily(plugins).flatMap(([family, members]) => [`## Family: ${family}`, "", ...members.flatMap(entry)]),
];

const texts = {
  "docs/reference.md": reference.join("\n"),
  "api/built-in-props.ts": builtInProps(plugins),
  "schema.json": `${JSON.stringify(JSON.parse(texmill(["plugins", "--schema"])))}\n`,
};
const pictures = plugins.map(({ id }) => `${id}.webp`).sort();

if (process.argv.includes("--check")) {
  const stale = Object.keys(texts).filter((path) => !existsSync(path) || readFileSync(path, "utf8") !== texts[path]);
  if (!existsSync(PICTURES) || readdirSync(PICTURES).sort().join() !== pictures.join()) stale.push(PICTURES);
  if (stale.length > 0) {
    console.error(`Out of date: ${stale.join(", ")}. Run \`npm run docs\`.`);
    process.exitCode = 1;
  }
} else {
  for (const [path, text] of Object.entries(texts)) writeFileSync(path, text);
  if (process.argv.includes("--no-pictures")) process.exit();
  rmSync(PICTURES, { recursive: true, force: true });
  mkdirSync(PICTURES, { recursive: true });
  for (const { id, example } of plugins) {
    const words = example.match(/(?:[^\s"]|"[^"]*")+/g).map((word) => word.replaceAll('"', ""));
    const [full, small] = [resolve(PICTURES, "full.png"), resolve(PICTURES, `${id}.webp`)];
    const [{ width, height }] = JSON.parse(
      texmill(["apply", ...words, "-o", full, "--json", "--quiet"], "examples/samples"),
    ).outputs;
    const scale = Math.min(1, 160 / Math.min(width, height));
    const size = `size=${Math.round(scale * width)}x${Math.round(scale * height)}`;
    texmill([
      "apply",
      full,
      "kind=data",
      "resize",
      size,
      "-o",
      small,
      "--bits",
      "8",
      "--write",
      "quality=80",
      "--quiet",
    ]);
    rmSync(full);
  }
}
