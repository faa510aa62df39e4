import type { Thread, ThreadEvents, ThreadRole } from "../../core/base/platform.js";

let script: Promise<string> | undefined;

/** A worker's code comes as text, which every bundler and CDN delivers. A file of its own would need their help. */
function scriptUrl(): Promise<string> {
  script ??= import("./pool-thread.js?text").then(({ default: text }) =>
    URL.createObjectURL(new Blob([text], { type: "text/javascript" })),
  );
  return script;
}

/** Starts a pool thread. One that may not start, as under a content security policy, leaves its work to the others. */
export function startThread<Sent, Received>(_: ThreadRole, events: ThreadEvents<Received>): Thread<Sent> {
  const started = scriptUrl()
    .then(
      (url) =>
        new Promise<Worker>((resolve, reject) => {
          const worker = new Worker(url);
          worker.onerror = (event) => reject(event.preventDefault());
          worker.onmessage = () => {
            worker.onmessage = ({ data }) => events.onMessage(data);
            worker.onerror = ({ message }) => events.onExit(new Error(message));
            resolve(worker);
          };
        }),
    )
    .catch(() => undefined);
  return {
    send: (message) => void started.then((worker) => worker?.postMessage(message)),
    keepAlive() {},
    stop: async () => void started.then((worker) => worker?.terminate()),
  };
}
