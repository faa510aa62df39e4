import { serveJobs } from "../../core/engine/serve-jobs.js";
import { taskIn } from "../../core/registry/definitions.js";
import * as builtIns from "../../plugins/index.js";
import { collectGarbage, connect } from "./threads.js";

const moduleAt = async (path: string | undefined) =>
  path === undefined ? builtIns : (await import("#modules")).importModule(path);

serveJobs(connect, async (address) => taskIn(await moduleAt(address.module), address), collectGarbage);
