// Builds the studio's page ahead of time, so that none of its libraries is a dependency of the package.
import { cpSync } from "node:fs";
import { build } from "esbuild";

export async function buildStudio() {
  cpSync("studio/page/index.html", "dist/studio/page/index.html");
  cpSync("examples", "dist/studio/examples", {
    recursive: true,
    filter: (path) => !/[\\/](out|plugins|materials|\.texmill|plate\.zip)$/.test(path),
  });
  return build({
    entryPoints: ["studio/page/main.tsx"],
    outdir: "dist/studio/page",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2022",
    jsx: "automatic",
    mainFields: ["browser", "module", "main"],
    loader: { ".glsl": "text", ".svg": "dataurl", ".webp": "file" },
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
  });
}
