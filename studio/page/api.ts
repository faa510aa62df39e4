import type { MeshRequest, PreviewEvent, PreviewRequest, Routes, ServerEvent, SiteRoutes } from "../protocol.js";
import { MOST_UPLOAD_BYTES } from "../protocol.js";
import { httpLink } from "./link/http.js";
import { workerLink } from "./link/worker.js";

export { ApiError } from "./link/link.js";

/** The site's page names its worker. The local server's does not. */
const script = globalThis.document?.querySelector<HTMLLinkElement>("link#worker")?.href;
export const isSite = script !== undefined;
const link = script === undefined ? httpLink : workerLink(script);

type AllRoutes = Routes & SiteRoutes;

export const call = <Route extends keyof AllRoutes>(route: Route, request: AllRoutes[Route][0], signal?: AbortSignal) =>
  link.ask(route, request, signal) as Promise<AllRoutes[Route][1]>;

/** A browser shows a server's early refusal as a lost connection, so the page refuses first. */
export function checkSize({ name, size }: File): void {
  if (size > MOST_UPLOAD_BYTES)
    throw new Error(
      `${name} is larger than the ${MOST_UPLOAD_BYTES >> 20} MiB that the studio copies. Work in its folder instead, or use \`texmill make\`.`,
    );
}

/** Puts a file in the project's folder, or in one below it, never over another file, and gives its path. */
export async function upload(file: File, folder = ""): Promise<string> {
  checkSize(file);
  return ((await link.upload(file, folder)) as SiteRoutes["upload"][1]).path;
}

/** Twelve numbers for each corner of each triangle. */
export const mesh = (request: MeshRequest, signal?: AbortSignal): Promise<Float32Array> =>
  call("mesh", request, signal);

/** Aborting `signal` cancels the work. */
export const preview = (request: PreviewRequest, signal: AbortSignal) =>
  link.stream("preview", request, signal) as AsyncGenerator<PreviewEvent>;

/** Ends when the server does. */
export const serverEvents = (signal: AbortSignal) => link.stream("events", {}, signal) as AsyncGenerator<ServerEvent>;
