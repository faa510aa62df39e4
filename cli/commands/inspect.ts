import { type Command, InvalidArgumentError } from "commander";
import { escapeParams, imagePlugin, type Problem, statOf } from "../../texmill.js";
import { findProblems, measure } from "../inspection.js";
import { collectPairs } from "../options.js";
import { withHost } from "../with-host.js";

const CHANNEL_NAMES = [["grey"], ["grey", "alpha"], ["red", "green", "blue"], ["red", "green", "blue", "alpha"]];
const rounded = (value: number) => String(Number(value.toPrecision(5)));

function collectProps(word: string, earlier?: Record<string, string>) {
  if (!word.includes("=") && statOf(word)) throw new InvalidArgumentError("Inspect one file at a time.");
  return collectPairs(word, earlier);
}

export function addInspect(program: Command): void {
  program
    .command("inspect")
    .description("show what an image is, and what is wrong with it")
    .argument("<file>", "the image")
    .argument("[key=value...]", "properties of the file, as in apply", collectProps)
    .action((file: string, given: Record<string, string> | undefined, _: unknown, command: Command) =>
      withHost(command, async ({ host, terminal, control }) => {
        const [notes, warnings]: [Problem[], Problem[]] = [[], []];
        const props = Object.entries({ tile: "auto", ...given, path: file }).map(([key, value]) => [
          key,
          escapeParams(value),
        ]);
        const project = { maps: { [imagePlugin]: { plugin: imagePlugin, props: Object.fromEntries(props) } } };
        const listen = {
          onNote: (note: Problem) => notes.push(note),
          onWarning: (warning: Problem) => warnings.push(warning),
        };
        const [map] = Object.values(await host.compute(project, [imagePlugin], { ...control, ...listen }));
        if (!map) return;

        const { width, height, channels, bits, kind, tile } = map;
        const measured = measure(map);
        const names = CHANNEL_NAMES[channels - 1] ?? [];
        const values = Object.fromEntries(
          measured.statistics.map((statistics, channel) => [names[channel], statistics]),
        );
        const problems = [...warnings.map(({ message }) => message), ...findProblems(map, measured)];
        const [coords, space] = [kind === "normal" ? map.coords : null, kind === "color" ? map.space : null];
        const facts = {
          ok: true,
          path: file,
          width,
          height,
          channels,
          bits,
          kind,
          coords,
          space,
          tile,
          values,
          problems,
        };
        const rows = [
          ["size", `${width}x${height}`],
          ["depth", bits === 32 ? "float" : `${bits} bits`],
          ["kind", [kind, coords, space].filter(Boolean).join(", ")],
          ["tiles", tile],
          ...measured.statistics.map(({ min, max, mean }, channel) => [
            names[channel],
            `${rounded(min)} to ${rounded(max)}, mean ${rounded(mean)}`,
          ]),
          ...notes.map(({ message }) => ["note", message]),
          ...problems.map((problem) => ["problem", problem]),
        ];
        terminal.print({ ...facts, notes, warnings, errors: [] }, () => [
          file,
          ...rows.map(([label, text]) => `  ${label?.padEnd(8)} ${text}`),
        ]);
      }),
    );
}
