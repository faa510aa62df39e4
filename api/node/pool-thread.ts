import type { TaskAddress } from "../../core/base/platform.js";
import { serveJobs } from "../../core/engine/serve-jobs.js";
import { taskIn } from "../../core/registry/definitions.js";
import { builtIns } from "../built-in-exports.js";
import { collectGarbage, connect } from "./threads.js";

const exportsAt = async ({ module, owner = "" }: TaskAddress) =>
  module === undefined ? [builtIns.get(owner)?.()] : (await import("#modules")).importModule(module);

serveJobs(connect, async (address) => taskIn(await exportsAt(address), address), collectGarbage);
