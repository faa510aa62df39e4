import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, resolve } from "node:path";
import type { Host } from "texmill";
import { TexmillError } from "texmill";
import { quote } from "../../api/internal.js";
import { Editor } from "../../api/internal-studio.js";
import { MOST_UPLOAD_BYTES, TOKEN_HEADER } from "../protocol.js";
import { Refusal } from "../service/errors.js";
import { Service } from "../service/service.js";
import { Workspace } from "../service/workspace.js";
import { readExample, sendAsset } from "./assets.js";
import { readBody, sendBytes, sendFailure, sendJson, startFrames } from "./http.js";

const LOOPBACK = "127.0.0.1";
/** Twice the largest project, for the escapes that JSON adds. */
const MOST_REQUEST_BYTES = 8 << 20;

interface StudioOptions {
  /** A project, an image or a folder. Default: the current folder. */
  readonly path: string | undefined;
  /** The ports to try, in order. 0 is any free one. */
  readonly ports: readonly number[];
  /** Seconds for each preview or export. */
  readonly timeout: number | undefined;
  readonly signal: AbortSignal;
  onListening(url: string): void;
}

/** Another site can make a browser send requests here, by this address or by a name of its own that resolves to it. */
function checkCaller({ headers }: IncomingMessage, port: number): void {
  if (headers.host !== `${LOOPBACK}:${port}` && headers.host !== `localhost:${port}`)
    throw new Refusal(403, "The studio answers only to this machine's own address.");
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, "The studio answers only to its own page.");
}

function checkToken({ headers }: IncomingMessage, token: string): void {
  const given = Buffer.from(String(headers[TOKEN_HEADER]));
  if (given.length === token.length && timingSafeEqual(given, Buffer.from(token))) return;
  throw new Refusal(401, "This page is from another launch. Open the address that `texmill studio` printed.");
}

function parseJson(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    throw new Refusal(400, "The request is not JSON.");
  }
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
  service: Service,
  stopping: AbortSignal,
): Promise<void> {
  const gone = new AbortController();
  const leave = () => gone.abort();
  stopping.addEventListener("abort", leave);
  response.on("close", () => {
    stopping.removeEventListener("abort", leave);
    leave();
  });
  const { signal } = gone;
  const route = url.pathname.slice("/api/".length);
  if (route === "upload") {
    const [name, folder] = [url.searchParams.get("name") ?? "", url.searchParams.get("folder") ?? ""];
    const read = () => readBody(request, MOST_UPLOAD_BYTES, quote(name));
    return sendJson(response, 200, await service.upload(name, folder, read, signal));
  }
  const body = String(await readBody(request, MOST_REQUEST_BYTES));
  const answer = await service.answer(route, parseJson(body), () => startFrames(response), signal);
  if (answer === undefined) response.end();
  else if (ArrayBuffer.isView(answer)) sendBytes(response, answer);
  else sendJson(response, 200, answer);
}

/** What `texmill studio` was given: a project, an image, a folder, or nothing. */
function locate(given: string | undefined): { folder: string; file?: string; source?: string } {
  const path = resolve(given ?? ".");
  if (existsSync(path) && statSync(path).isDirectory()) return { folder: path };
  return /\.jsonc?$/i.test(path) ? { folder: dirname(path), file: path } : { folder: dirname(path), source: path };
}

/** Serves the studio on this machine until `signal`. */
export async function serveStudio(
  host: Host,
  { path, ports, timeout, signal, onListening }: StudioOptions,
): Promise<void> {
  const { folder, file, source } = locate(path);
  const workspace = new Workspace(Editor.of(host, folder), file, source);
  if (file ?? source) workspace.editor.disk.open((file ?? source) as string);
  await workspace.refresh();
  const service = new Service(workspace, { place: "server", title: folder, source, timeout, readExample });
  const token = randomBytes(24).toString("base64url");

  const server = createServer(async (request, response) => {
    try {
      checkCaller(request, (server.address() as AddressInfo).port);
      const url = new URL(`http://${LOOPBACK}${request.url?.startsWith("/") ? request.url : "/"}`);
      if (request.method === "GET") return sendAsset(url.pathname, response);
      if (request.method !== "POST" || !url.pathname.startsWith("/api/"))
        throw new Refusal(404, "There is no such route.");
      checkToken(request, token);
      await answer(request, response, url, service, signal);
    } catch (error) {
      if (!request.complete && !response.headersSent) response.setHeader("connection", "close");
      sendFailure(response, error);
    }
  });
  for (const port of ports) {
    try {
      await once(server.listen(port, LOOPBACK), "listening");
      break;
    } catch (error) {
      if (port === ports.at(-1))
        throw new TexmillError("failed", [
          {
            message: `Port ${port} cannot be used. ${(error as Error).message}. Choose another with --port, or 0 for any.`,
          },
        ]);
    }
  }
  onListening(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`);
  await service.watch(signal);
  server.close();
  server.closeAllConnections();
}
