// Builds the studio as plain files: the same page, with its service in a worker.
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { asText, forBrowsers } from "./build-browser.js";
import { inlineCodecs } from "./inline-codecs.js";

const SITE = "dist/site";
const WORKER = "studio/site/worker.ts";
/** A worker has the policy of its own response, so this one does not hinder WebAssembly. */
const POLICY =
  "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'";

/** api/internal.ts also has a name for the command, which is shaken out after its imports are resolved. */
const withoutNode = {
  name: "without-node",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^node:/ }, ({ path, importer }) =>
      importer.endsWith("write-now.ts") ? { path, external: true, sideEffects: false } : undefined,
    ),
};

/** What a file needs before it runs. The page asks for it all at once, where the worker would go level by level. */
function neededBy(file, outputs, found = new Set()) {
  for (const { path, kind, external } of outputs[file].imports)
    if (kind === "import-statement" && !external && !found.has(path)) neededBy(path, outputs, found.add(path));
  return found;
}

function writePage(outputs) {
  const chunks = [...neededBy(`${SITE}/worker.js`, outputs)].map((path) => path.slice(SITE.length + 1));
  const lines = [
    `<meta http-equiv="content-security-policy" content="${POLICY}" />`,
    '<link id="worker" rel="prefetch" href="worker.js" />',
    ...chunks.map((path) => `<link rel="prefetch" href="${path}" />`),
  ];
  const page = readFileSync(`${SITE}/index.html`, "utf8");
  writeFileSync(`${SITE}/index.html`, page.replace("<title>", `${lines.join("\n    ")}\n    <title>`));
}

function writeServiceWorker() {
  const files = readdirSync(SITE, { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => statSync(`${SITE}/${file}`).isFile())
    .sort();
  const hash = files.reduce((sum, file) => sum.update(readFileSync(`${SITE}/${file}`)), createHash("sha256"));
  const define = { SITE: JSON.stringify({ version: hash.digest("hex").slice(0, 16), files }) };
  return build({ ...forBrowsers, entryPoints: ["studio/site/service-worker.ts"], outdir: SITE, define });
}

/** The studio's page has been built. */
export async function buildSite() {
  cpSync("dist/studio/page", SITE, { recursive: true });
  cpSync("dist/studio/examples", `${SITE}/examples`, {
    recursive: true,
    filter: (path) => !/\.(obj|lp)$|scan-\d\.png$|normal\.png$/.test(path),
  });
  const built = await build({
    ...forBrowsers,
    entryPoints: [WORKER],
    // With every file importing the worker, all that it needs at its start is one chunk, and not dozens.
    inject: [WORKER],
    outdir: SITE,
    chunkNames: "host/[name]-[hash]",
    splitting: true,
    format: "esm",
    mainFields: ["browser", "module", "main"],
    plugins: [asText, inlineCodecs, withoutNode],
  });
  writePage(built.metafile.outputs);
  await writeServiceWorker();
  return built;
}
