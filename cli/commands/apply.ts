import type { Command } from "commander";
import { escapeParams, imagePlugin, type ProjectOutput } from "../../texmill.js";
import { parseChain } from "../chain.js";
import { collectPairs, positiveNumber } from "../options.js";
import { withHost } from "../with-host.js";

interface ApplyOptions extends Pick<ProjectOutput, "bits"> {
  readonly output: string;
  readonly write?: Record<string, string>;
}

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
    .argument("[words...]", "a file, then plugins, each followed by its key=value words")
    .requiredOption("-o, --output <file>", "the file to write; its extension chooses the format")
    .option("--bits <depth>", "8, 16 or 32 (default: the source's)", positiveNumber)
    .option("--write <key=value>", "an option of the format; may be repeated", collectPairs)
    .addHelpText("after", EXAMPLES)
    .action((words: string[], { output, bits, write = {} }: ApplyOptions, command: Command) =>
      withHost(command, async ({ host, terminal, control }) => {
        const named = [imagePlugin, ...words.map((word) => word.toLowerCase())];
        const { maps, last, source } = parseChain(words, await host.declare(undefined, control, named));
        const options = Object.fromEntries(Object.entries(write).map(([key, value]) => [key, escapeParams(value)]));
        const outputs = [{ map: last, path: escapeParams(output), bits, write: options }];
        const project = { maps, outputs, params: source === undefined ? undefined : { source } };
        // Its shape is right by construction, and building the schema to check it would take 4 ms.
        const loaded = { project, base: process.cwd(), positions: undefined, mistakes: [], warnings: [] };
        terminal.outputs((await host.run(loaded, control)).outputs);
      }),
    );
}
