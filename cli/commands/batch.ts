import type { Command } from "commander";
import { collectPairs } from "../options.js";
import { withTally } from "../tally.js";
import { withHost } from "../with-host.js";

interface BatchFlags {
  readonly outDir: string;
  readonly set?: Record<string, string>;
  readonly force?: boolean;
  readonly queue?: string;
}

export function addBatch(program: Command): void {
  program
    .command("batch")
    .description("run a project once for each of many files, redoing only what has changed")
    .argument("<project>", "a .texmill.json file that reads ${source}")
    .argument("<globs...>", 'the sources, such as "art/**/*.png"')
    .requiredOption("--out-dir <folder>", "where the folders below each glob's start are mirrored")
    .option("--set <name=value>", "give one of the project's params a value; may be repeated", collectPairs)
    .option("--force", "redo outputs that are up to date")
    .option("--queue <url>", "hand the files to `texmill worker`s through this redis:// server")
    .action((project: string, globs: string[], { outDir, set, force, queue }: BatchFlags, command: Command) =>
      withHost(command, ({ host, terminal, control }) =>
        withTally(terminal, (onSource) =>
          host.batch(project, globs, {
            ...control,
            outDir,
            params: set,
            force,
            queue,
            onSource,
            onStatus: terminal.status,
          }),
        ),
      ),
    );
}
