import type { IncomingMessage, ServerResponse } from "node:http";
import { FRAME_HEAD_BYTES, type PreviewEvent, type ServerEvent } from "../protocol.js";
import { failureOf, Refusal } from "../service/errors.js";

/** The page can load nothing from elsewhere, and no other page can frame it or read from this server. */
export const SAFE_HEADERS = {
  "content-security-policy":
    "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cache-control": "no-store",
};

export function sendJson(response: ServerResponse, status: number, value: unknown): void {
  response.writeHead(status, { ...SAFE_HEADERS, "content-type": "application/json" }).end(JSON.stringify(value));
}

export function sendBytes(response: ServerResponse, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
  response.writeHead(200, { ...SAFE_HEADERS, "content-type": "application/octet-stream" });
  response.end(new Uint8Array(buffer, byteOffset, byteLength));
}

export function sendFailure(response: ServerResponse, error: unknown): void {
  if (response.headersSent) response.end();
  else {
    const { status, errors } = failureOf(error);
    sendJson(response, status, { errors });
  }
}

const tooLarge = (subject: string, mostBytes: number) =>
  new Refusal(
    413,
    `${subject} is larger than the ${mostBytes >> 20} MiB that the studio takes. Put the file in a folder, and open that instead.`,
  );

export async function readBody(request: IncomingMessage, mostBytes: number, subject = "That"): Promise<Buffer> {
  if (Number(request.headers["content-length"]) > mostBytes) throw tooLarge(subject, mostBytes);
  const pieces: Buffer[] = [];
  let bytes = 0;
  for await (const piece of request.iterator({ destroyOnReturn: false })) {
    bytes += piece.length;
    if (bytes > mostBytes) throw tooLarge(subject, mostBytes);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** Starts a stream of frames, and returns the function that sends one. */
export function startFrames(response: ServerResponse): (event: PreviewEvent | ServerEvent) => void {
  response.writeHead(200, { ...SAFE_HEADERS, "content-type": "application/octet-stream" }).flushHeaders();
  return (event) => {
    const data = event.type === "map" ? event.map.data : new Uint8Array();
    const json = Buffer.from(
      JSON.stringify(event.type === "map" ? { ...event, map: { ...event.map, data: undefined } } : event),
    );
    const head = Buffer.alloc(FRAME_HEAD_BYTES);
    head.writeUInt32LE(json.length, 0);
    head.writeUInt32LE(data.byteLength, 4);
    response.write(Buffer.concat([head, json]));
    if (data.length > 0) response.write(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  };
}
