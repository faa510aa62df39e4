// A page with nothing but the viewer and some thumbnails, served under the studio's content security policy.
import { createServer } from "node:http";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { PNG } from "pngjs";
import { expect, onTestFinished } from "vitest";
import { openPage } from "../support/browser.js";

const POLICY = "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'";
const TYPES = { html: "text/html", js: "text/javascript", css: "text/css" };
const HTML = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><link rel="stylesheet" href="stdin.css">
<body style="margin: 0"><div id="root"></div><script type="module" src="stdin.js"></script>`;

const ENTRY = `
import { StrictMode } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { settings } from "./viewer/settings.js";
import { Thumbnail } from "./viewer/thumbnail.js";
import { Viewer } from "./viewer/viewer.js";
import "./theme.css";

const root = createRoot(document.getElementById("root"));
const known = new Map();
function unpack({ id, type, base64, ...rest }) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  if (!known.has(id)) known.set(id, { scale: 1, ...rest, data: new window[type](bytes.buffer) });
  return known.get(id);
}
window.counts = { drawn: 0, drawArrays: 0, texImage2D: 0, texSubImage2D: 0 };
for (const name of ["drawArrays", "texImage2D", "texSubImage2D"]) {
  const original = WebGL2RenderingContext.prototype[name];
  WebGL2RenderingContext.prototype[name] = function (...values) {
    counts[name]++;
    return original.apply(this, values);
  };
}
const unpackAll = (maps) => Object.fromEntries(Object.entries(maps).map(([slot, packed]) => [slot, unpack(packed)]));
window.settings = settings;
window.show = ({ pictures, before, own, resetKey, thumbnails }) => {
  const { panorama, corners } = unpackAll(own);
  const props = {
    pictures: unpackAll(pictures),
    before: unpackAll(before),
    hasHeight: "height" in pictures,
    panorama: panorama && { name: "own.hdr", picture: panorama },
    corners: corners?.data,
    resetKey,
  };
  flushSync(() => root.render(
    <StrictMode>
      <div style={{ height: "100vh" }}><Viewer {...props} onDrawn={() => counts.drawn++} /></div>
      {thumbnails.map((packed, index) => <div key={index} style={{ width: 64, float: "left" }}><Thumbnail picture={unpack(packed)} /></div>)}
    </StrictMode>,
  ));
};`;

let bundle: ReturnType<typeof build> | undefined;
async function files() {
  bundle ??= build({
    stdin: { contents: ENTRY, loader: "tsx", resolveDir: fileURLToPath(new URL("../../studio/page", import.meta.url)) },
    outdir: "out",
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    jsx: "automatic",
    loader: { ".glsl": "text" },
  });
  return new Map([["index.html", HTML], ...(await bundle).outputFiles.map(({ path, text }) => [basename(path), text])]);
}

const ids = new Map();
function pack(map) {
  const { data, ...rest } = map;
  if (!ids.has(map)) ids.set(map, ids.size);
  const base64 = Buffer.from(data.buffer, data.byteOffset, data.byteLength).toString("base64");
  const description = { kind: "data", coords: "opengl", space: "srgb", tile: "none", bits: 8 * data.BYTES_PER_ELEMENT };
  return { ...description, ...rest, id: ids.get(map), type: data.constructor.name, base64 };
}

const packAll = (maps) => Object.fromEntries(Object.entries(maps).map(([slot, map]) => [slot, pack(map)]));

/** `prepare` runs in the page before anything else. */
export async function openViewer({ prepare, ...options } = {}) {
  const served = await files();
  const server = createServer((request, response) => {
    const name = basename(request.url);
    const headers = { "content-type": TYPES[name.split(".").pop()] ?? "text/plain", "content-security-policy": POLICY };
    response.writeHead(served.has(name) ? 200 : 404, headers).end(served.get(name));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const page = await openPage({ viewport: { width: 640, height: 400 }, ...options });
  const [complaints, requests] = [[], []];
  page.on(
    "console",
    (line) => (line.type() === "error" || /INVALID_/.test(line.text())) && complaints.push(line.text()),
  );
  page.on("request", (request) => requests.push(basename(request.url())));
  onTestFinished(() => {
    server.close();
    expect(complaints).toEqual([]);
  });
  if (prepare) await page.addInitScript(prepare);
  await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
  const stage = page.getByRole("application");

  return {
    page,
    stage,
    requests,
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    status: () => page.locator(".viewer-status").textContent(),
    counts: () => page.evaluate("counts"),
    set: (change) => page.evaluate((given) => window.settings.set(given), change),
    /** Shows `{ map }`, or a material's maps. `own` may hold a `panorama` and a mesh's `corners`. */
    show(maps, { resetKey = "", thumbnails = [], before = {}, ...own } = {}) {
      const packed = { pictures: packAll(maps), before: packAll(before), own: packAll(own) };
      return page.evaluate((given) => window.show(given), { ...packed, resetKey, thumbnails: thumbnails.map(pack) });
    },
    /** The middle of the stage as it is on the screen, without the light's handle. */
    async middle(width, height) {
      const box = await stage.boundingBox();
      const [x, y] = [box.x + Math.round((box.width - width) / 2), box.y + Math.round((box.height - height) / 2)];
      const style = ".viewer-light, .viewer-dome { opacity: 0 !important; transition: none !important }";
      const { data } = PNG.sync.read(await page.screenshot({ clip: { x, y, width, height }, style }));
      return { x, y, width, height, channels: 4, data };
    },
  };
}
