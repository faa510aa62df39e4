import { basename } from "node:path";
import { type Command, Option } from "commander";
import type { Material, Settings } from "../../make/design.js";
import { findEngine } from "../../make/engine.js";
import { claimsOf, makeMaterial } from "../../make/material.js";
import {
  engines,
  invalid,
  materialName,
  quote,
  type RunOptions,
  SOURCE_KINDS,
  statOf,
  stem,
  suggest,
} from "../../texmill.js";
import { withoutCollisions } from "../batch/collisions.js";
import { runLocally } from "../batch/local.js";
import { findSources } from "../batch/sources.js";
import type { CommonOptions } from "../options.js";
import { withHost } from "../with-host.js";

interface MakeFlags extends Pick<Settings, "from" | "tile" | "cell" | "relief"> {
  readonly engine: string;
  readonly outDir: string;
  readonly name?: string;
  readonly format: string;
  readonly force?: boolean;
}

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
    .action((patterns: string[], flags: MakeFlags, command: Command) =>
      withHost(command, async (work) => {
        const { host, terminal, control } = work;
        const [engine, formats] = [await findEngine(flags.engine), await host.formats(undefined, control)];
        const extension = `.${flags.format.toLowerCase().replace(/^\./, "")}`;
        const writable =
          engine.preview === "gltf"
            ? [".png", ".jpg", ".jpeg"]
            : formats.flatMap(({ write, extensions }) => (write ? extensions : []));
        if (!writable.includes(extension))
          throw invalid(`This engine's maps cannot be ${quote(extension)} files. ${suggest(extension, writable)}`);

        const found = await findSources(patterns, flags.outDir, true);
        if (flags.name !== undefined && (found.length > 1 || !/^[^\\/]+$/.test(flags.name)))
          throw invalid("--name takes a name without slashes, for a single source.");
        const nameOf = (path: string) =>
          flags.name ?? (statOf(path)?.isDirectory() ? basename(path) : materialName(stem(path)));
        const named = found.map((source): Material => ({ ...source, name: nameOf(source.path) }));
        const settings = { ...flags, engine, extension, formats };
        const materials = withoutCollisions(
          named,
          named.map((material) => claimsOf(material, settings)),
          "if they are maps of one set, name their folder",
        );

        const make = async (material: Material, options: RunOptions) => {
          const made = await makeMaterial(material, settings, host, {
            ...options,
            force: flags.force,
            stateFolder: flags.outDir,
          });
          for (const path of made.files) terminal.file(path);
          return made;
        };
        const [only] = materials;
        if (materials.length > 1 || !only)
          return runLocally(materials, work, Boolean(command.optsWithGlobals<CommonOptions>().plugin), make);
        const { outputs, notes } = await make(only, { ...control, onNote: undefined });
        for (const note of notes) terminal.note(note);
        terminal.outputs(outputs);
      }),
    );
}
