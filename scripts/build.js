// Bundles the package into dist/. Bundling is what keeps start-up short: zod alone takes 60 ms to import unbundled.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildWasm } from "./build-wasm.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
await buildWasm();
await build({
  entryPoints: {
    cli: "cli/main.ts",
    index: "index.ts",
    sdk: "sdk/index.ts",
    testing: "testing/index.ts",
    plugins: "plugins/index.ts",
    isolated: "isolated.ts",
    "module-hooks": "core/platform/module-hooks.ts",
    worker: "core/engine/worker.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: Object.keys({ ...dependencies, ...optionalDependencies }),
  loader: { ".wasm": "binary" },
  // Bundled CommonJS packages ask for Node's own modules through require.
  banner: { js: "const require = (id) => process.getBuiltinModule(id);" },
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], { stdio: "inherit" });
