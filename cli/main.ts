import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { invalid } from "./errors.js";
import { addCommonOptions } from "./options.js";
import { stderr, stdout } from "./output.js";
import { Terminal } from "./terminal.js";

const COMMANDS = {
  apply: async () => (await import("./commands/apply.js")).addApply,
  run: async () => (await import("./commands/run.js")).addRun,
  make: async () => (await import("./commands/make.js")).addMake,
  batch: async () => (await import("./commands/batch.js")).addBatch,
  worker: async () => (await import("./commands/worker.js")).addWorker,
  studio: async () => (await import("./commands/studio.js")).addStudio,
  inspect: async () => (await import("./commands/inspect.js")).addInspect,
  plugins: async () => (await import("./commands/plugins.js")).addPlugins,
  new: async () => (await import("./commands/new.js")).addNew,
};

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
  // Each takes a little while to load and declare, so one that is named first is the only one.
  const first = process.argv[2] ?? "";
  for (const [name, load] of Object.entries(COMMANDS))
    if (name === first || !Object.hasOwn(COMMANDS, first)) (await load())(program);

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
