import { type Failure, FRAME_HEAD_BYTES, TOKEN_HEADER } from "../../protocol.js";
import { ApiError, type Link } from "./link.js";

async function post(route: string, body: BodyInit, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`/api/${route}`, {
    method: "POST",
    headers: { [TOKEN_HEADER]: new URLSearchParams(location.search).get("token") ?? "" },
    body,
    signal,
  }).catch((error: unknown) => {
    throw signal?.aborted
      ? error
      : new ApiError(0, [{ message: "The studio's server does not answer. Is `texmill studio` still running?" }]);
  });
  if (!response.ok) throw new ApiError(response.status, ((await response.json()) as Failure).errors);
  return response;
}

async function* frames<Event>(response: Response): AsyncGenerator<Event> {
  const reader = (response.body as ReadableStream<Uint8Array>).getReader();
  let rest: Uint8Array = new Uint8Array();
  const take = async (length: number) => {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length; ) {
      if (rest.length === 0) {
        const { value } = await reader.read();
        if (!value) return undefined;
        rest = value;
      }
      const part = rest.subarray(0, length - filled);
      bytes.set(part, filled);
      [filled, rest] = [filled + part.length, rest.subarray(part.length)];
    }
    return bytes.buffer;
  };
  for (let head = await take(FRAME_HEAD_BYTES); head; head = await take(FRAME_HEAD_BYTES)) {
    const lengths = new DataView(head);
    const [json, samples] = [await take(lengths.getUint32(0, true)), await take(lengths.getUint32(4, true))];
    if (!json || !samples) return;
    const event = JSON.parse(new TextDecoder().decode(json));
    if (event.map?.channels) {
      const bytesEach = samples.byteLength / (event.map.width * event.map.height * event.map.channels);
      event.map.data =
        bytesEach === 1
          ? new Uint8Array(samples)
          : bytesEach === 2
            ? new Uint16Array(samples)
            : new Float32Array(samples);
    }
    yield event;
  }
}

/** The service of `texmill studio`. */
export const httpLink: Link = {
  async ask(route, request, signal) {
    const response = await post(route, JSON.stringify(request), signal);
    return route === "mesh" ? new Float32Array(await response.arrayBuffer()) : response.json();
  },
  async *stream(route, request, signal) {
    yield* frames(await post(route, JSON.stringify(request), signal));
  },
  upload: async (file, folder) =>
    (await post(`upload?${new URLSearchParams({ name: file.name, folder })}`, file)).json(),
};
