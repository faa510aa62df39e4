import {
  type Failure,
  FRAME_HEAD_BYTES,
  type PreviewEvent,
  type PreviewRequest,
  type Problem,
  type Routes,
  type ServerEvent,
  TOKEN_HEADER,
} from "../protocol.js";

/** The server's refusal. A status of 0 means that it did not answer. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly problems: readonly Problem[],
  ) {
    super(problems.map(({ message }) => message).join("\n"));
  }
}

const token = new URLSearchParams(location.search).get("token") ?? "";

async function post(route: string, body: BodyInit, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`/api/${route}`, {
    method: "POST",
    headers: { [TOKEN_HEADER]: token },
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

export async function call<Route extends keyof Routes>(
  route: Route,
  request: Routes[Route][0],
  signal?: AbortSignal,
): Promise<Routes[Route][1]> {
  return (await post(route, JSON.stringify(request), signal)).json();
}

/** Puts an image in the project's folder, never over another file, and gives its path. */
export async function upload(file: File): Promise<string> {
  return (await (await post(`upload?name=${encodeURIComponent(file.name)}`, file)).json()).path;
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

/** Aborting `signal` cancels the work on the server. */
export async function* preview(request: PreviewRequest, signal: AbortSignal): AsyncGenerator<PreviewEvent> {
  yield* frames<PreviewEvent>(await post("preview", JSON.stringify(request), signal));
}

/** Ends when the server does. */
export async function* serverEvents(signal: AbortSignal): AsyncGenerator<ServerEvent> {
  yield* frames<ServerEvent>(await post("events", "{}", signal));
}
