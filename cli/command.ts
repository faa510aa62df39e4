// The entry point of the command's bundle, which its threads load too, since V8 has it cached.
import { isMainThread } from "node:worker_threads";

if (isMainThread) void import("./main.js").then(({ main }) => main());
// biome-ignore lint/style/noRestrictedImports: it only joins the two in one bundle
else void import("../api/node/thread.js");
