// Bundles the package into dist/. Bundling is what keeps start-up short: zod alone takes 60 ms to import unbundled.
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildBrowser } from "./build-browser.js";
import { buildOnDemand, onDemand } from "./build-on-demand.js";
import { buildSite } from "./build-site.js";
import { buildStudio } from "./build-studio.js";
import { buildTypes } from "./build-types.js";
import { buildWasm } from "./build-wasm.js";
import { deferBuiltIns } from "./defer-built-ins.js";
import { inlineCodecs } from "./inline-codecs.js";
import { shareShapes } from "./share-shapes.js";
import { writeNotices } from "./write-notices.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/** jsonc-parser's formatter, which is not used, would fill its tables for 3 ms at every start. */
const noFormatter = {
  name: "no-formatter",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/string-intern$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, "string-intern.js"),
      sideEffects: false,
    })),
};

const common = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: Object.keys({ ...dependencies, ...optionalDependencies }),
  loader: { ".wasm": "binary", ".bin": "binary" },
  plugins: [inlineCodecs, noFormatter],
  metafile: true,
  logLevel: "warning",
};

const entries = { index: "api/index.ts", sdk: "sdk/index.ts", testing: "sdk/testing/index.ts" };

rmSync("dist", { recursive: true, force: true });
await buildWasm();

// The library, as ES modules that share their chunks.
const library = await build({
  ...common,
  entryPoints: {
    ...entries,
    thread: "api/node/thread.ts",
    modules: "api/node/modules.ts",
    "module-hooks": "api/node/module-hooks.ts",
  },
  chunkNames: "chunks/[name]-[hash]",
  splitting: true,
  format: "esm",
});

/** What the command never needs. */
const unused = {
  name: "unused",
  setup({ onResolve, onLoad }) {
    // Commander needs it only for subcommands that are programs of their own.
    onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: "unused", namespace: "empty" } : undefined,
    );
    onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "module.exports = {};" }));
  },
};
const script = { ...common, outExtension: { ".js": ".cjs" }, format: "cjs" };
const libraries = await buildOnDemand(script);

// The command, as one script that V8 can cache.
const command = await build({
  ...script,
  entryPoints: ["cli/command.ts"],
  entryNames: "[name]-[hash]",
  plugins: [onDemand, deferBuiltIns, unused, noFormatter],
  conditions: ["command", "module"],
  // The launcher calls this function. Node's own `performance` takes 2 ms to load, and only its clock is used.
  banner: {
    js: "(function (require, __filename, __launch) { const performance = { now: () => 1000 * process.uptime() };",
  },
  footer: { js: "})" },
  charset: "ascii",
  // Short names save 3 ms at each start of a thread. The library keeps its names, for stack traces.
  minify: !process.env.TEXMILL_KEEP_NAMES,
  lineLimit: 200,
  legalComments: "none",
  supported: { "dynamic-import": false },
  define: {
    "import.meta.url": "__filename",
    "import.meta.resolve": "undefined",
    "import.meta.command": "__filename",
    "import.meta.early": "__launch.early",
    "import.meta.saveCache": "__launch.saveCache",
  },
});
const [bundle] = Object.keys(command.metafile.outputs);
// esbuild leaves regular expressions as they are, and the launcher reads the file as single bytes, which is quicker.
const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync(bundle, shareShapes(readFileSync(bundle, "utf8")).replace(/[\u0080-\uffff]/g, escaped));
const BUNDLE = JSON.stringify(basename(bundle));
await build({ ...script, entryPoints: { cli: "cli/launch.cts" }, target: "node12", define: { BUNDLE } });
chmodSync("dist/cli.cjs", 0o755);

const [browser, studio] = await Promise.all([buildBrowser(entries), buildStudio()]);
const site = await buildSite();
writeNotices(
  [library, libraries, command, browser, studio, site].flatMap(({ metafile }) => Object.keys(metafile.inputs)),
);
cpSync("dist/THIRD-PARTY-NOTICES.txt", "dist/site/THIRD-PARTY-NOTICES.txt");
buildTypes();
