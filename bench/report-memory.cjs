// Loaded before the command, to leave its peak memory in a file.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => require("node:fs").writeFileSync("peak", String(process.resourceUsage().maxRSS)));
}
