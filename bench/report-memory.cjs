// Loaded before the command, to leave its peak memory in a file.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");

const STATUS = "/proc/self/status";

/** On Linux, `maxRSS` starts at that of the process which started this one. */
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1] : String(process.resourceUsage().maxRSS);

if (require("node:worker_threads").isMainThread) process.on("exit", () => writeFileSync("peak", peak()));
