import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import type { Inspection, MeshInspection } from "texmill";
import { meshRows, rounded } from "../mesh-facts.js";
import { collectPairs } from "../options.js";
import { imageAt } from "../pipes.js";
import { withHost } from "../with-host.js";

function imageRows({ width, height, bits, kind, coords, space, tile, values }: Inspection): string[][] {
  return [
    ["size", `${width}x${height}`],
    ["depth", bits === 32 ? "float" : `${bits} bits`],
    ["kind", [kind, coords, space].filter(Boolean).join(", ")],
    ["tiles", tile],
    ...Object.entries(values).map(([channel, { min, max, mean }]) => [
      channel,
      `${rounded(min)} to ${rounded(max)}, mean ${rounded(mean)}`,
    ]),
  ];
}

function collectProps(word: string, earlier?: Record<string, string>) {
  if (!word.includes("=") && existsSync(word)) throw new InvalidArgumentError("Inspect one file at a time.");
  return collectPairs(word, earlier);
}

export function addInspect(program: Command): void {
  program
    .command("inspect")
    .description("show what an image or a mesh is, and what is wrong with it")
    .argument("<file>", "the image or mesh, or - for an image on standard input")
    .argument("[key=value...]", "properties of the file, as in apply", collectProps)
    .action((file: string, given: Record<string, string> | undefined, _: unknown, command: Command) =>
      withHost(command, async ({ host, terminal, control }) => {
        const { signal, timeout, onProgress } = control;
        const source = await imageAt(file, given ?? {});
        const facts = (await host.inspect(source, { signal, timeout, onProgress })) as Inspection | MeshInspection;
        const rows = [
          ...(facts.kind === "mesh" ? meshRows(facts) : imageRows(facts)),
          ...facts.notes.map(({ message }) => ["note", message]),
          ...facts.problems.map((problem) => ["problem", problem]),
        ];
        const width = facts.kind === "mesh" ? 10 : 8;
        terminal.print(facts, () => [file, ...rows.map(([label, text]) => `  ${label?.padEnd(width)} ${text}`)]);
      }),
    );
}
