// The entry point of the command's bundle, which its threads load too, since V8 has it cached.
// biome-ignore-all lint/style/noRestrictedImports: it only joins the two in one bundle
import { isOwnThread } from "../api/node/start-worker.js";

if (isOwnThread) void import("../api/node/thread.js");
else void import("./main.js").then(({ main }) => main());
