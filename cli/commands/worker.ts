import type { Command } from "commander";
import { formatProblem } from "texmill";
import { summarize } from "../terminal.js";
import { withHost } from "../with-host.js";

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("do the work of `batch --queue`, until stopped")
    .requiredOption("--queue <url>", "the redis:// server")
    .requiredOption("--root <folder>", "the shared folder; nothing outside it is read or written")
    .addHelpText("after", "\nA worker loads only the plugins named with --plugin. --timeout limits each file.")
    .action(({ queue, root }: { queue: string; root: string }, command: Command) =>
      withHost(command, async ({ host, terminal, control: { signal, timeout } }) => {
        await host.worker(queue, {
          ...{ root, signal, timeout },
          onStatus: terminal.status,
          onSource({ outputs, errors }) {
            for (const line of [...outputs.map(summarize), ...errors.map(formatProblem)]) terminal.say(line);
          },
        });
        process.exitCode = 130;
      }),
    );
}
