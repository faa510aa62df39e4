import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addApply } from "./commands/apply.js";
import { addBatch } from "./commands/batch.js";
import { addInspect } from "./commands/inspect.js";
import { addMake } from "./commands/make.js";
import { addNew } from "./commands/new.js";
import { addPlugins } from "./commands/plugins.js";
import { addRun } from "./commands/run.js";
import { addStudio } from "./commands/studio.js";
import { addWorker } from "./commands/worker.js";
import { invalid } from "./errors.js";
import { addCommonOptions } from "./options.js";
import { stderr, stdout } from "./output.js";
import { Terminal } from "./terminal.js";

export async function main(): Promise<void> {
  const program = new Command("texmill")
    .description("Makes texture maps from images, sprites, elevation data and noise.")
    .version(manifest.version)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError() {},
    })
    .exitOverride();
  addCommonOptions(program);
  for (const add of [addApply, addRun, addMake, addBatch, addWorker, addStudio, addInspect, addPlugins, addNew])
    add(program);

  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) {
      const cause =
        error.code === "commander.help"
          ? "No command was given"
          : error.message.replace(/^error: (.)/, (_, first) => first.toUpperCase());
      const named = program.commands.find((command) => command.name() === program.args[0])?.name();
      const message = `${cause.replace(/\n\((.*)\)/, ". $1").replace(/([^.?])$/, "$1.")} See \`texmill ${named ? `${named} ` : ""}--help\`.`;
      const terminal = new Terminal({ json: process.argv.includes("--json") });
      process.exitCode = terminal.fail(invalid(message));
      terminal.finish();
    }
  }

  if ((import.meta as { saveCache?: unknown }).saveCache && !process.exitCode)
    await (await import("./warm-up.js")).warmUp().catch(() => {});
  // A plugin's timer or a stuck thread must not keep the command alive, but what was printed must get out first.
  await Promise.all([stdout.flush(), stderr.flush()]);
  process.exit();
}
