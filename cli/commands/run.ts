import type { Command } from "commander";
import { collectPairs } from "../options.js";
import { withHost } from "../with-host.js";

interface RunFlags {
  readonly set?: Record<string, string>;
  readonly outDir?: string;
  readonly force?: boolean;
  readonly watch?: boolean;
}

export function addRun(program: Command): void {
  program
    .command("run")
    .description("write those outputs of a project file that are not up to date")
    .argument("<project>", "a .texmill.json file")
    .option("--set <name=value>", "give one of the project's params a value; may be repeated", collectPairs)
    .option("--out-dir <folder>", "the folder that outputs are relative to (default: the project's)")
    .option("--force", "redo outputs that are up to date")
    .option("--watch", "run again whenever the project, a source or a plugin changes")
    .action((project: string, flags: RunFlags, command: Command) =>
      withHost(command, async ({ host, terminal, control }) => {
        const options = { ...control, params: flags.set, outDir: flags.outDir, force: flags.force, incremental: true };
        if (!flags.watch) return terminal.outputs((await host.run(project, options)).outputs);
        for await (const { outputs, errors } of host.watch(project, options)) {
          for (const error of errors) terminal.error(error);
          terminal.outputs(outputs);
          terminal.finish();
          terminal.say("Watching for changes. Ctrl-C stops.");
        }
        process.exitCode = 130;
      }),
    );
}
