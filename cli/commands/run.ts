import type { Command } from "commander";
import { collectPairs } from "../options.js";
import { withHost } from "../with-host.js";

interface RunFlags {
  readonly set?: Record<string, string>;
  readonly outDir?: string;
}

export function addRun(program: Command): void {
  program
    .command("run")
    .description("write the outputs of a project file")
    .argument("<project>", "a .texmill.json file")
    .option("--set <name=value>", "give one of the project's params a value; may be repeated", collectPairs)
    .option("--out-dir <folder>", "the folder that outputs are relative to (default: the project's)")
    .action((project: string, { set, outDir }: RunFlags, command: Command) =>
      withHost(
        command,
        async ({ host, control }) => (await host.run(project, { ...control, params: set, outDir })).outputs,
      ),
    );
}
