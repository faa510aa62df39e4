import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { basisModule } from "./scripts/basis-module.js";

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** These replace or reload modules, so each has a process to itself. The rest share one, and load the host once. */
const ISOLATED = ["tests/api/files.test.ts", "tests/api/rename.test.ts", "tests/studio/server.test.ts"];

/** Vitest takes a large file for a slow one. These take longest, and started late they would finish alone. */
const SLOW = /\/(plugins\/laws|formats\/damage|cli\/queue|docs\/manual|examples\/\w+)\.test\.ts$/;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => (SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

// Tests run on the source. Worker threads and the command run from dist/, which `npm test` builds first.
export default defineConfig({
  resolve: {
    alias: [
      { find: /^texmill$/, replacement: source("api/index.ts") },
      { find: /^texmill\/sdk$/, replacement: source("sdk/index.ts") },
      { find: /^texmill\/testing$/, replacement: source("sdk/testing/index.ts") },
    ],
  },
  plugins: [
    {
      name: "basis",
      enforce: "pre",
      resolveId: (id) => (id === "#basis" ? "\0basis" : undefined),
      load: (id) => (id === "\0basis" ? basisModule() : undefined),
    },
    {
      name: "wasm-as-bytes",
      enforce: "pre",
      load: (id) =>
        /\.(wasm|bin)$/.test(id)
          ? `export default Uint8Array.from(Buffer.from("${readFileSync(id, "base64")}", "base64"));`
          : undefined,
    },
  ],
  test: {
    projects: [
      { extends: true, test: { name: "shared", include: ["tests/**/*.test.ts"], exclude: ISOLATED, isolate: false } },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
    // Tests of queues and browsers mostly wait, so even two cores have room for three files at once.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    setupFiles: ["tests/support/setup.ts"],
    sequence: { sequencer: SlowFirst },
    unstubEnvs: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    server: { deps: { inline: [/\.wasm$/] } },
  },
});
