// The entry point of the command's bundle, which its pool threads load too. Each evaluates only its own part.
import { isMainThread } from "node:worker_threads";

if (isMainThread) void import("./cli/main.js").then(({ main }) => main());
else void import("./worker.js");
