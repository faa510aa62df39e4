import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { collectPairs } from "../options.js";
import { imageAt } from "../pipes.js";
import { withHost } from "../with-host.js";

const rounded = (value: number) => String(Number(value.toPrecision(5)));

function collectProps(word: string, earlier?: Record<string, string>) {
  if (!word.includes("=") && existsSync(word)) throw new InvalidArgumentError("Inspect one file at a time.");
  return collectPairs(word, earlier);
}

export function addInspect(program: Command): void {
  program
    .command("inspect")
    .description("show what an image is, and what is wrong with it")
    .argument("<file>", "the image, or - for standard input")
    .argument("[key=value...]", "properties of the file, as in apply", collectProps)
    .action((file: string, given: Record<string, string> | undefined, _: unknown, command: Command) =>
      withHost(command, async ({ host, terminal, control }) => {
        const { signal, timeout, onProgress } = control;
        const facts = await host.inspect(await imageAt(file, given ?? {}), { signal, timeout, onProgress });
        const { width, height, bits, kind, coords, space, tile, values, notes, problems } = facts;
        const rows = [
          ["size", `${width}x${height}`],
          ["depth", bits === 32 ? "float" : `${bits} bits`],
          ["kind", [kind, coords, space].filter(Boolean).join(", ")],
          ["tiles", tile],
          ...Object.entries(values).map(([channel, { min, max, mean }]) => [
            channel,
            `${rounded(min)} to ${rounded(max)}, mean ${rounded(mean)}`,
          ]),
          ...notes.map(({ message }) => ["note", message]),
          ...problems.map((problem) => ["problem", problem]),
        ];
        terminal.print(facts, () => [file, ...rows.map(([label, text]) => `  ${label?.padEnd(8)} ${text}`)]);
      }),
    );
}
