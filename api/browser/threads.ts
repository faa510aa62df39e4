import type { Thread, ThreadEvents, ThreadRole } from "../../core/base/platform.js";
import type { JobMessage } from "../../core/engine/messages.js";

/** A worker's code comes as text, which every bundler and CDN delivers. A file of its own would need their help. */
const SCRIPTS = { common: () => import("./pool-thread.js?text"), all: () => import("./task-thread.js?text") };
type Script = keyof typeof SCRIPTS;
/** The owners of tasks that the common script has. The toolbox has no id. */
const COMMON = [undefined, "png", "resize"];

const urls: Partial<Record<Script, Promise<string>>> = {};

/** One that may not start, as under a content security policy, leaves its work to the others. */
function startWorker<Received>(script: Script, events: ThreadEvents<Received>): Promise<Worker | undefined> {
  urls[script] ??= SCRIPTS[script]().then(({ default: text }) =>
    URL.createObjectURL(new Blob([text], { type: "text/javascript" })),
  );
  return urls[script]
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
}

/** Starts a pool thread. All the other tasks would add a sixth to the download, so they get a second worker when one is run. */
export function startThread<Sent, Received>(_: ThreadRole, events: ThreadEvents<Received>): Thread<Sent> {
  const workers: Partial<Record<Script, Promise<Worker | undefined>>> = { common: startWorker("common", events) };
  return {
    send(message) {
      const script = COMMON.includes((message as Partial<JobMessage>).task?.owner) ? "common" : "all";
      workers[script] ??= startWorker(script, events);
      void workers[script].then((worker) => worker?.postMessage(message));
    },
    keepAlive() {},
    async stop() {
      for (const started of Object.values(workers)) void started.then((worker) => worker?.terminate());
    },
  };
}
