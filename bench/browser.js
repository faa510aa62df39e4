// Chromium, and the studio's two forms, for the cases that open a page.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { MissingPeer, texmill } from "./kit.js";

const SITE = fileURLToPath(new URL("../dist/site", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Gives `use` a page in a new browser, with WebGL in software. */
export async function withPage(use) {
  const executablePath =
    process.env.CHROMIUM ??
    ["chromium", "chromium-browser", "google-chrome"]
      .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
      .find((path) => existsSync(path));
  if (!executablePath) throw new MissingPeer("Chromium is not installed (Debian: chromium)");
  const browser = await chromium.launch({
    executablePath,
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking"],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(120_000);
    return await use(page);
  } finally {
    await browser.close();
  }
}

/** Gives `use` the address of `texmill studio` on a project. */
export async function withStudio(project, use) {
  const [command, ...args] = texmill(`studio ${project} --port 0 --no-open`);
  const server = spawn(command, args, { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [printed] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    return await use(/http:\S+/.exec(printed)[0]);
  } finally {
    server.kill();
  }
}

/** Gives `use` the address of the site, on a host with no special headers. */
export async function withSite(use) {
  const server = createServer(({ url }, response) => {
    const path = join(SITE, new URL(url, "http://host").pathname.replace(/\/$/, "/index.html"));
    if (!existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await use(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.close().closeAllConnections();
  }
}
