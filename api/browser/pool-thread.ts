import type { Connect } from "../../core/base/platform.js";
import { serveJobs } from "../../core/engine/serve-jobs.js";
import { taskIn } from "../../core/registry/definitions.js";
import * as builtIns from "../../plugins/index.js";

const connect: Connect = (onMessage) => {
  self.onmessage = ({ data }) => onMessage(data);
  self.postMessage("loaded");
  return (message) => self.postMessage(message);
};

serveJobs(connect, async (address) => taskIn(builtIns, address));
