import type { FromWorker, ToWorker } from "../../protocol.js";
import { ApiError, type Link } from "./link.js";

const STOPPED = "The part of the studio that computes could not be loaded, or has stopped. Reload the page.";

/** The service of the site, in a worker. */
export function workerLink(script: string): Link {
  const worker = new Worker(script, { type: "module" });
  const open = new Map<number, (message: FromWorker) => void>();
  const send = (message: ToWorker) => worker.postMessage(message);
  let [count, isLost] = [0, false];
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => open.get(data.id)?.(data);
  worker.onerror = (event) => {
    // A worker outlives an error that its code throws. It is lost only if it did not load.
    isLost ||= !(event instanceof ErrorEvent);
    for (const [id, receive] of open) if (isLost) receive({ id, status: 0, errors: [{ message: STOPPED }] });
  };

  /** Yields a request's events, and returns its answer. */
  async function* exchange(route: string, request: unknown, signal?: AbortSignal) {
    if (isLost) throw new ApiError(0, [{ message: STOPPED }]);
    const [id, inbox] = [count++, [] as FromWorker[]];
    let wake = () => {};
    const cancel = () => {
      send({ id });
      wake();
    };
    open.set(id, (message) => {
      inbox.push(message);
      wake();
    });
    signal?.throwIfAborted();
    signal?.addEventListener("abort", cancel);
    send({ id, route, request });
    try {
      for (;;) {
        signal?.throwIfAborted();
        const message = inbox.shift();
        if (!message) await new Promise<void>((resolve) => (wake = resolve));
        else if ("event" in message) yield message.event;
        else if ("answer" in message) return message.answer;
        else throw new ApiError(message.status, message.errors);
      }
    } finally {
      open.delete(id);
      signal?.removeEventListener("abort", cancel);
    }
  }

  const ask: Link["ask"] = async (...given) => (await exchange(...given).next()).value;
  return { ask, stream: exchange, upload: (file, folder) => ask("upload", { file, folder }) };
}
