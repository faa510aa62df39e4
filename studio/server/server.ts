import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Host } from "texmill";
import { TexmillError } from "texmill";
import { Editor } from "../../api/internal.js";
import { MOST_UPLOAD_BYTES, type PreviewRequest, type Routes, TOKEN_HEADER } from "../protocol.js";
import { Api, parseRequest } from "./api.js";
import { sendAsset } from "./assets.js";
import { HttpError, readBody, sendFailure, sendJson, startFrames } from "./http.js";
import { locate, Workspace } from "./workspace.js";

const LOOPBACK = "127.0.0.1";
/** Twice the largest project, for the escapes that JSON adds. */
const MOST_REQUEST_BYTES = 8 << 20;

export interface StudioOptions {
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
    throw new HttpError(403, "The studio answers only to this machine's own address.");
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    throw new HttpError(403, "The studio answers only to its own page.");
}

function checkToken({ headers }: IncomingMessage, token: string): void {
  const given = Buffer.from(String(headers[TOKEN_HEADER]));
  if (given.length === token.length && timingSafeEqual(given, Buffer.from(token))) return;
  throw new HttpError(401, "This page is from another launch. Open the address that `texmill studio` printed.");
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
  api: Api,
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
    return sendJson(
      response,
      200,
      await api.upload(url.searchParams.get("name") ?? "", () => readBody(request, MOST_UPLOAD_BYTES), signal),
    );
  }
  const body = parseRequest(route, await readBody(request, MOST_REQUEST_BYTES));
  if (route === "preview") await api.preview(body as PreviewRequest, startFrames(response), signal);
  else if (route === "events") {
    const send = startFrames(response);
    api.listeners.add(send);
    if (!signal.aborted) await once(signal, "abort");
    api.listeners.delete(send);
  } else return sendJson(response, 200, await api.routes[route as keyof Routes](body as never, signal));
  response.end();
}

/** Serves the studio on this machine until `signal`. */
export async function serveStudio(
  host: Host,
  { path, ports, timeout, signal, onListening }: StudioOptions,
): Promise<void> {
  const { folder, file, source } = locate(path);
  const workspace = new Workspace(new Editor(host, folder), file, source);
  if (file ?? source) workspace.editor.checkExists((file ?? source) as string);
  await workspace.refresh();
  const [api, token] = [new Api(workspace, source, timeout), randomBytes(24).toString("base64url")];

  const server = createServer(async (request, response) => {
    try {
      checkCaller(request, (server.address() as AddressInfo).port);
      const url = new URL(`http://${LOOPBACK}${request.url?.startsWith("/") ? request.url : "/"}`);
      if (request.method === "GET") return sendAsset(url.pathname, response);
      if (request.method !== "POST" || !url.pathname.startsWith("/api/"))
        throw new HttpError(404, "There is no such route.");
      checkToken(request, token);
      await answer(request, response, url, api, signal);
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
  await api.watch(signal);
  server.close();
  server.closeAllConnections();
}
