import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { onTestFinished } from "vitest";

export const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves a folder until the test ends. `sent.bytes` counts what has been downloaded, gzipped. */
export async function serve(folder, headers = {}) {
  const sent = { bytes: 0 };
  const server = createServer(({ url }, response) => {
    const path = join(folder, url.replace(/\?.*/, "").replace(/\/$/, "/index.html"));
    if (!existsSync(path)) return response.writeHead(404).end();
    sent.bytes += gzipSync(readFileSync(path)).length;
    response
      .writeHead(200, { ...headers, "content-type": TYPES[extname(path)] ?? "application/octet-stream" })
      .end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => void server.close().closeAllConnections();
  onTestFinished(stop);
  return { url: `http://127.0.0.1:${server.address().port}/`, sent, stop };
}
