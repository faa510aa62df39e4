import { type Command, Option } from "commander";
import type { MakeOptions } from "texmill";
import { engines } from "texmill";
import { withTally } from "../tally.js";
import { withHost } from "../with-host.js";

const SOURCE_KINDS = ["photo", "height", "normal", "sprite"] satisfies MakeOptions["from"][];

export function addMake(program: Command): void {
  const width = Math.max(...[...engines.keys()].map((name) => name.length));
  program
    .command("make")
    .description("make an engine-ready material from a photo, height, normal, sprite or downloaded set")
    .argument("<sources...>", "files, folders that each hold one set, or globs")
    .requiredOption("--engine <name>", "one of those below, or a JSON file that describes your own")
    .requiredOption("--out-dir <folder>", "where the maps and their project go")
    .addOption(new Option("--from <kind>", "what a file is (default: guessed from its pixels)").choices(SOURCE_KINDS))
    .option("--name <name>", "the material's name (default: the source's)")
    .option("--format <extension>", "the format of the maps", "png")
    .option("--relief <length>", "how deep the surface is, such as 4% or 10")
    .option("--tile <axes>", "none, x, y or xy (default: detected; none for a sprite)")
    .option("--cell <size>", "for a sprite sheet: the size of a frame, such as 64x64")
    .option("--force", "redo outputs that are up to date, and replace an edited project")
    .addHelpText(
      "after",
      `\nEngines:\n${[...engines].map(([name, { description }]) => `  ${name.padEnd(width)}  ${description}`).join("\n")}`,
    )
    .action((patterns: string[], flags: MakeOptions, command: Command) =>
      withHost(command, ({ host, terminal, control }) =>
        withTally(terminal, (onSource) => host.make(patterns, { ...flags, ...control, onSource })),
      ),
    );
}
