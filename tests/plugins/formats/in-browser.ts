import { createServer } from "node:http";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { onTestFinished } from "vitest";
import { inlineCodecs } from "../../../scripts/inline-codecs.js";
import { openPage } from "../../support/browser.js";
import { root } from "../../support/workspace.js";

const ISOLATION = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
const WORKER = `import * as formats from "./entry.js";
onmessage = async ({ data: [name, args] }) => postMessage(await formats[name](...args));`;

/** Bundles a module for browsers, with no polyfill, and gives the text of each chunk by its name. */
export async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    entryNames: "entry",
    outdir: join(root, "out"),
    ...{ bundle: true, splitting: true, minify: true, write: false, format: "esm", platform: "browser" },
    loader: { ".wasm": "binary" },
    plugins: [inlineCodecs],
  });
  return new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
}

/** The exports of without-host.ts in Chromium: in a plain page, or in a worker of a cross-origin isolated one. */
export async function openFormats(chunks, isolated) {
  const fetched = [];
  const server = createServer(({ url }, response) => {
    const name = url.slice(1);
    const script = name === "worker.js" ? WORKER : chunks.get(name);
    if (chunks.has(name)) fetched.push(script);
    response.writeHead(200, { "content-type": script ? "text/javascript" : "text/html", ...(isolated && ISOLATION) });
    response.end(script ?? "<!doctype html>");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const page = await openPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  // As text, since vitest would rewrite `import()`.
  await page.evaluate(`(async () => {
    if (crossOriginIsolated !== ${isolated}) throw new Error("The page's isolation is not as asked.");
    const worker = crossOriginIsolated && new Worker("/worker.js", { type: "module" });
    const formats = worker || (await import("/entry.js"));
    globalThis.call = (name, args) => worker
      ? new Promise((resolve) => { worker.onmessage = ({ data }) => resolve(data); worker.postMessage([name, args]); })
      : formats[name](...args);
  })()`);
  const call = (name, args) => page.evaluate((message) => globalThis.call(...message), [name, args]);
  return {
    fetched,
    decode: (name, bytes, props) => call("decode", [name, new Uint8Array(bytes), props]),
    encode: (...args) => call("encode", args),
  };
}
