import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { basisModule } from "./basis-module.js";

/**
 * An esbuild plugin for the bundles. A codec's loader names its `.wasm` file by a URL beside itself, which a
 * user's bundler would look for in vain. It is handed the bytes instead, so the URL is never needed.
 */
export const inlineCodecs = {
  name: "inline-codecs",
  setup({ onLoad, onResolve }) {
    onLoad({ filter: /@jsquash[\\/]\w+[\\/]codec[\\/].*\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", "globalThis.unusedUrl"),
    }));
    // It stands for a file of the package, so that the package's licence is among the notices.
    onResolve({ filter: /^#basis$/ }, () => ({
      path: resolve("node_modules/ktx2-encoder/dist/basis/basis_encoder.js"),
    }));
    onLoad({ filter: /basis_encoder\.js$/ }, () => ({ contents: basisModule() }));
    // Draco's loader would read that file with Node's modules, which neither a browser nor an ES module can require.
    onLoad({ filter: /draco_decoder_gltf_nodejs\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace('require("node:fs")', "undefined").replace("__dirname", '""'),
    }));
    // glTF-Transform's NodeIO is unused and shaken out, but its imports are resolved before that.
    onResolve({ filter: /^node:(fs|path)$/ }, ({ path, importer }) =>
      importer.includes("@gltf-transform") ? { path, external: true } : undefined,
    );
  },
};
