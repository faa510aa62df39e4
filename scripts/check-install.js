// Installs the package in an empty folder, uses its heaviest parts, and prints its size. It needs the npm registry.
// With no arguments it tries this checkout's tarball, and the git URL of its last commit.
import { execSync } from "node:child_process";
import { lstatSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = resolve(fileURLToPath(new URL("..", import.meta.url)));
const SAMPLES = "node_modules/texmill/examples/samples";
const JOBS = [
  `apply ${SAMPLES}/color.png -o photo.jpg`,
  "make photo.jpg --engine godot --out-dir photo",
  `make ${SAMPLES}/crate-low.obj --high ${SAMPLES}/crate-high.obj --size 256 --engine gltf --out-dir crate`,
  `apply ${SAMPLES}/normal.png -o normal.ktx2`,
  "inspect normal.ktx2",
  `apply ${SAMPLES}/height.png outline --plugin node_modules/texmill/examples/plugins/outline.ts -o outline.png`,
];

const run = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();

function megabytesIn(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((name) => lstatSync(join(folder, name)));
  return Math.round(entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0) / 1e6);
}

function check(source, folder) {
  writeFileSync(join(folder, "package.json"), "{}");
  run(`npm install --no-audit --no-fund "${source}"`, folder);
  const [own, all] = ["node_modules/texmill", "node_modules"].map((path) => megabytesIn(join(folder, path)));
  for (const job of JOBS) run(`npm exec --no -- texmill ${job} --quiet`, folder);
  console.log(`${source} works. It takes ${own} MB, and ${all} MB with its dependencies.`);
}

const scratch = mkdtempSync(join(tmpdir(), "texmill-install-"));
try {
  const sources = process.argv.slice(2);
  if (sources.length === 0) {
    const tarball = run(`npm pack --silent --pack-destination "${scratch}"`, root).split("\n").at(-1);
    sources.push(join(scratch, tarball), `git+${pathToFileURL(root)}#${run("git rev-parse HEAD", root)}`);
  }
  for (const source of sources) check(source, mkdtempSync(join(scratch, "user-")));
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
