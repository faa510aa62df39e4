import { workerData } from "node:worker_threads";
import { serveSession } from "../../core/host/session-thread.js";
import { builtInRegistry } from "../built-ins.js";
import { platform } from "./platform.js";
import { connect } from "./threads.js";

/** The command's. Loading outside plugins calls functions that no other thread does. */
const saveCache = (import.meta as { saveCache?: () => void }).saveCache;

serveSession(connect, platform, builtInRegistry(), workerData === "plugin-session" ? saveCache : undefined);
