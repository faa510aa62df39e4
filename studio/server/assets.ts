import { readdirSync, readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { Refusal } from "../service/errors.js";
import { SAFE_HEADERS } from "./http.js";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".webp": "image/webp",
};

/** Where the build puts the page and the examples. */
const studioFolder = (): string =>
  join(dirname(createRequire(import.meta.url).resolve("texmill/package.json")), "dist/studio");

export const readExample = async (path: string) => readFileSync(join(studioFolder(), "examples", path));

/** Serves a file of the built page. A request picks from the folder's list, and never forms a path. */
export function sendAsset(pathname: string, response: ServerResponse): void {
  const folder = join(studioFolder(), "page");
  const name = readdirSync(folder).find((file) => `/${file}` === (pathname === "/" ? "/index.html" : pathname));
  if (!name) throw new Refusal(404, "There is no such page.");
  response.writeHead(200, { ...SAFE_HEADERS, "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
  response.end(readFileSync(join(folder, name)));
}
