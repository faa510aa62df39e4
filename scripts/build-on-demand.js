// Keeps what few commands need out of the command's bundle, since all of that is read at every start.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

/** Each becomes a script of its own. Import them only from modules that are themselves imported dynamically. */
const LIBRARIES = [
  "@babel/parser",
  "@gltf-transform/core",
  "@gltf-transform/extensions",
  "ag-psd",
  "draco3dgltf/draco_decoder_gltf.wasm",
  "draco3dgltf/draco_decoder_gltf_nodejs.js",
  "earcut",
  "meshoptimizer/decoder",
  "meshoptimizer/tangents",
  "ktx-parse",
  "#basis",
  "#photo-weights",
];

const scriptOf = (library) => library.replace(/^[@#]|\.js$/g, "").replace(/\W/g, "-");

/** An esbuild plugin that has the libraries required from their scripts, which lie beside the bundle. */
export const onDemand = {
  name: "on-demand",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[@#a-z]/ }, ({ path, kind }) =>
      LIBRARIES.includes(path) && kind !== "entry-point" ? { path: scriptOf(path), namespace: "on-demand" } : undefined,
    );
    // Imported straight from an ES module, a script's default export would be all its exports, as it is in Node.
    onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      contents: `export * from "./${path}.cjs"; export { default } from "./${path}.cjs";`,
    }));
    onResolve({ filter: /./, namespace: "on-demand" }, ({ path }) => ({ path, external: true }));
  },
};

/** As an entry, a file of bytes would export nothing. */
const exportBytes = {
  name: "export-bytes",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.(wasm|bin)$/ }, ({ path }) => ({
      contents: `export default Buffer.from("${readFileSync(path, "base64")}", "base64");`,
    })),
};

export const buildOnDemand = (options) =>
  build({
    ...options,
    entryPoints: Object.fromEntries(LIBRARIES.map((library) => [scriptOf(library), library])),
    plugins: [onDemand, exportBytes, ...options.plugins],
    minify: true,
  });
