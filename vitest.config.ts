import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { basisModule } from "./scripts/basis-module.js";

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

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
    include: ["tests/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    server: { deps: { inline: [/\.wasm$/] } },
  },
});
