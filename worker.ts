// The entry point of a pool thread.
import { serveJobs } from "./core/engine/serve-jobs.js";
import * as builtIns from "./plugins/index.js";

serveJobs(builtIns);
