import type { Command } from "commander";
import { withHost } from "../with-host.js";

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("do the work of `batch --queue`, until stopped")
    .requiredOption("--queue <url>", "the redis:// server")
    .requiredOption("--root <folder>", "the shared folder; nothing outside it is read or written")
    .addHelpText("after", "\nA worker loads only the plugins named with --plugin. --timeout limits each file.")
    .action(({ queue, root }: { queue: string; root: string }, command: Command) =>
      withHost(command, async (work) => (await import("../queue/consumer.js")).serveQueue(queue, root, work)),
    );
}
