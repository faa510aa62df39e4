import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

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
