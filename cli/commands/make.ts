import { type Command, Option } from "commander";
import type { MakeOptions, MakeReport } from "texmill";
import { engines } from "texmill";
import { type CommonOptions, collectPairs } from "../options.js";
import { withTally } from "../tally.js";
import { withHost } from "../with-host.js";

const SOURCE_KINDS = ["photo", "height", "normal", "sprite", "scan"] satisfies MakeOptions["from"][];
const MATCHES = ["all", "name"] satisfies MakeOptions["match"][];

type Flags = MakeOptions & { readonly role?: MakeOptions["roles"] };

function tabulate(roles: MakeReport["roles"]): string[] {
  const widthOf = (column: "path" | "role") => roles.reduce((most, row) => Math.max(most, row[column].length), 0);
  const [paths, names] = [widthOf("path"), widthOf("role")];
  return roles.map(({ path, role, material, udim, reason }) => {
    const remark = reason ?? `of ${material}${udim ? `, tile ${udim}` : ""}`;
    return `${path.padEnd(paths)}  ${role.padEnd(names)}  ${remark}`;
  });
}

export function addMake(program: Command): void {
  const width = Math.max(...[...engines.keys()].map((name) => name.length));
  program
    .command("make")
    .description(
      "make an engine-ready material from a photo, height, normal, sprite, light scan, mesh or downloaded set",
    )
    .argument("<sources...>", "images, meshes, light files (.lp), folders or zips of sets, or globs")
    .requiredOption("--engine <name>", "one of those below, or a JSON file that describes your own")
    .requiredOption("--out-dir <folder>", "where the maps and their project go")
    .addOption(
      new Option(
        "--from <kind>",
        "what a file is, or scan for a folder of photos (default: guessed from its pixels)",
      ).choices(SOURCE_KINDS),
    )
    .option("--name <name>", "the material's name (default: the source's)")
    .option("--format <extension>", "the format of the maps", "png")
    .option("--write <key=value>", "an option of that format, such as compression=bc7; may be repeated", collectPairs)
    .option("--relief <length>", "how deep the surface is, such as 4% or 10")
    .option("--light <angle>", "for a photo: where its light comes from, with 90 at the top, or even (default: found)")
    .addOption(
      new Option("--invert <which>", "for a photo: whether dark is high (default: guessed)").choices([
        "auto",
        "true",
        "false",
      ]),
    )
    .option("--tile <axes>", "none, x, y or xy (default: detected; none for a sprite)")
    .option("--cell <size>", "for a sprite sheet: the size of a frame, such as 64x64")
    .option("--high <file>", "for a mesh: the detailed model (default: its parts named as high, or itself)")
    .option("--size <size>", "for a mesh: the size of the maps, such as 1024 or 2048x1024 (default: 2048)")
    .option("--cage <file>", "for a mesh: a copy of it, pushed outward, from which the rays start")
    .option("--distance <length>", "for a mesh: how far the rays look, such as 0.05 or 2% (default: found)")
    .addOption(new Option("--match <parts>", "for a mesh: name lets Belt_low see only Belt_high").choices(MATCHES))
    .option("--samples <count>", "for a mesh: anti-aliasing, along one side of a texel (default: 2)")
    .option(
      "--role <file=role>",
      "overrule a file's role in a set, such as x.png=roughness; may be repeated",
      collectPairs,
    )
    .option("--dry-run", "show the role of each file, and write nothing")
    .option("--force", "redo outputs that are up to date, and replace an edited project")
    .addHelpText(
      "after",
      `\nEngines:\n${[...engines].map(([name, { description }]) => `  ${name.padEnd(width)}  ${description}`).join("\n")}`,
    )
    .action((patterns: string[], { role: roles, ...flags }: Flags, command: Command) =>
      withHost(command, ({ host, terminal, control }) =>
        withTally(terminal, async (onSource) => {
          const report = await host.make(patterns, { ...flags, roles, ...control, onSource });
          const { verbose } = command.optsWithGlobals<CommonOptions>();
          const errors = report.errors.map((error) => (verbose ? error : { ...error, stack: undefined }));
          terminal.print({ ...report, errors }, () => (flags.dryRun ? tabulate(report.roles) : []));
        }),
      ),
    );
}
