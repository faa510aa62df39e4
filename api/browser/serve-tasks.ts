import type { Connect } from "../../core/base/platform.js";
import { serveJobs } from "../../core/engine/serve-jobs.js";
import { taskIn } from "../../core/registry/definitions.js";

const connect: Connect = (onMessage) => {
  self.onmessage = ({ data }) => onMessage(data);
  self.postMessage("loaded");
  return (message) => self.postMessage(message);
};

/** Makes this worker a pool thread that knows the tasks of these plugins and formats. */
export const serveTasks = (owners: object): void => serveJobs(connect, async (address) => taskIn(owners, address));
