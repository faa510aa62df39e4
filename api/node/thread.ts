// The entry point of every thread. Each evaluates only the part that its role needs.
import { workerData } from "node:worker_threads";

void (workerData === "pool" ? import("./pool-thread.js") : import("./session-thread.js"));
