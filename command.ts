// The entry point of the command's bundle, which its threads load too. Each evaluates only its own part.
import { threadEntry } from "./core/platform/threads.js";

if (threadEntry === "worker") void import("./worker.js");
else if (threadEntry === "isolated") void import("./isolated.js");
else void import("./cli/main.js").then(({ main }) => main());
