// Builds the library for browsers: ES modules that any bundler takes as they are, and that load formats on demand.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { inlineCodecs } from "./inline-codecs.js";

export const forBrowsers = {
  bundle: true,
  platform: "browser",
  target: "es2022",
  loader: { ".wasm": "binary", ".bin": "binary" },
  minify: true,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
};

/** A pool thread runs only tasks, and all that those need is imported statically. */
const staticOnly = {
  name: "static-only",
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ kind, path }) => (kind === "dynamic-import" ? { path, external: true } : undefined)),
};

const DEFINITION = /^export default define\w+\(\{\n( {2}id: [^\n]*).*^( {2}tasks: [^\n]*).*?^\}\);$/ms;

/** It gets each plugin and format cut down to its id and tasks, which halves its download. */
const tasksOnly = {
  name: "tasks-only",
  setup({ onLoad }) {
    const read = (...path) => readFileSync(join(...path), "utf8");
    const hasTasks = (...path) => /^ {2}tasks\b.*^\}\);$/ms.test(read(...path));
    onLoad({ filter: /plugins[\\/]index\.ts$/ }, ({ path }) => ({
      contents: readdirSync(dirname(path), { recursive: true })
        .filter((file) => file.endsWith(".ts") && hasTasks(dirname(path), file))
        .map((file, index) => `export { default as owner${index} } from ${JSON.stringify(`./${file}`)};`)
        .join("\n"),
    }));
    onLoad({ filter: /plugins[\\/].*\.ts$/ }, ({ path }) => {
      if (!hasTasks(path)) return undefined;
      if (!DEFINITION.test(read(path))) throw new Error("A definition needs its id first, and its tasks on one line.");
      return { contents: read(path).replace(DEFINITION, "export default { sdk: 0, $1 $2 };"), loader: "ts" };
    });
  },
};

/** `module.js?text` is that module, bundled into one script, as a string. */
export const asText = {
  name: "as-text",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\?text$/ }, ({ path, importer }) => ({
      path: join(dirname(importer), path.replace(/\.js\?text$/, ".ts")),
      suffix: "?text",
    }));
    onLoad({ filter: /\.ts$/ }, async ({ path, suffix }) => {
      if (!suffix) return undefined;
      const { outputFiles } = await build({
        ...forBrowsers,
        entryPoints: [path],
        plugins: [staticOnly, tasksOnly],
        write: false,
      });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

export async function buildBrowser(entries) {
  const built = await build({
    ...forBrowsers,
    // As an entry, zlib gets a chunk of its own, which a page that only defines plugins leaves out.
    entryPoints: { ...entries, zlib: "api/browser/zlib.ts" },
    outdir: "dist/browser",
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    format: "esm",
    plugins: [asText, inlineCodecs],
  });
  writeFileSync("dist/browser/package.json", JSON.stringify({ type: "module", sideEffects: false }));
  return built;
}
