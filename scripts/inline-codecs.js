import { readFileSync } from "node:fs";

/**
 * An esbuild plugin for the browser's bundle. A codec's loader names its `.wasm` file by a URL beside itself, which a
 * user's bundler would look for in vain. It is handed the bytes instead, so the URL is never needed.
 */
export const inlineCodecs = {
  name: "inline-codecs",
  setup({ onLoad }) {
    onLoad({ filter: /@jsquash[\\/]\w+[\\/]codec[\\/].*\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", "globalThis.unusedUrl"),
    }));
  },
};
