import type { Command } from "commander";
import { FileFollower, type RunOptions } from "../../texmill.js";
import { collectPairs } from "../options.js";
import { type Work, withHost } from "../with-host.js";

interface RunFlags {
  readonly set?: Record<string, string>;
  readonly outDir?: string;
  readonly force?: boolean;
  readonly watch?: boolean;
}

/** Runs a project again whenever one of its files changes, until cancelled. A run that fails is only reported. */
async function watch(project: string, options: RunOptions, { host, terminal, control }: Work): Promise<void> {
  for (let force = options.force; !control.signal.aborted; force = false) {
    const [files, superseded] = [new FileFollower(), new AbortController()];
    const signal = AbortSignal.any([control.signal, superseded.signal]);
    const round = { ...control, ...options, force, signal, startedAt: undefined, cache: true, onFiles: files.follow };
    const running = host
      .run(project, round)
      .then(({ outputs }) => terminal.outputs(outputs))
      .catch((error: unknown) => signal.aborted || terminal.fail(error))
      .then(() => {
        terminal.finish();
        if (!signal.aborted) terminal.say("Watching for changes. Ctrl-C stops.");
      });
    await files.changed(control.signal);
    superseded.abort();
    await running;
    await files.settled(control.signal);
  }
  process.exitCode = 130;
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
      withHost(command, async (work) => {
        const options = { params: flags.set, outDir: flags.outDir, force: flags.force, incremental: true };
        if (flags.watch) await watch(project, options, work);
        else work.terminal.outputs((await work.host.run(project, { ...work.control, ...options })).outputs);
      }),
    );
}
