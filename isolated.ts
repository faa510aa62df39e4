// The entry point of the thread on which projects with outside plugins run.
import { serveIsolated } from "./core/host/isolation.js";
import { builtInRegistry } from "./create-host.js";

serveIsolated(builtInRegistry());
