import type { Command } from "commander";
import type { ApplyOptions } from "texmill";
import { parseChain } from "../chain.js";
import type { CommonOptions } from "../options.js";
import { collectPairs, positiveNumber } from "../options.js";
import { checkPipeOut, pipeOut } from "../pipes.js";
import { withHost } from "../with-host.js";

type ApplyFlags = Pick<ApplyOptions, "output" | "format" | "bits" | "write"> & CommonOptions;

const EXAMPLES = `
Each step feeds the next one's first input. A key=value word is a property or a further input
of the file or plugin before it; input.key=value is a property of the file given to that input.

  texmill apply rock.png tile=xy blur radius=1 normal relief=3% convert-normal to=directx -o rock_n.png
  texmill apply rock_n.png lit color=rock_color.jpg azimuth=135 -o preview.png

\`texmill plugins\` lists the plugins, and \`texmill plugins image\` the properties of a file.`;

export function addApply(program: Command): void {
  program
    .command("apply")
    .description("run a chain of plugins on a file")
    .usage("[FILE] [PLUGIN]... -o FILE [options]")
    .argument("[words...]", "a file or - for standard input, then plugins, each followed by its key=value words")
    .requiredOption(
      "-o, --output <file>",
      "the file to write, or - for standard output; its extension chooses the format",
    )
    .option("--format <name>", "the format of an output with no extension (default: png)")
    .option("--bits <depth>", "8, 16 or 32 (default: the source's)", positiveNumber)
    .option("--write <key=value>", "an option of the format; may be repeated", collectPairs)
    .addHelpText("after", EXAMPLES)
    .action((words: string[], _: unknown, command: Command) =>
      withHost(command, async ({ host, terminal, control }) => {
        const { output, format, bits, write, json } = command.optsWithGlobals<ApplyFlags>();
        if (output === "-") checkPipeOut(json);
        const { signal, timeout } = control;
        const plugins = await host.plugins(undefined, { signal, timeout, ids: ["texmill:image", ...words] });
        const { source, steps } = await parseChain(words, plugins, () => host.formats());
        const { outputs, contents } = await host.apply(source, steps, { ...control, output, format, bits, write });
        if (contents?.["-"]) await pipeOut(contents["-"]);
        terminal.outputs(outputs);
      }),
    );
}
