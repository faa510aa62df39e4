import type { Command } from "commander";
import { invalid, loadProject } from "../../texmill.js";
import { withoutCollisions } from "../batch/collisions.js";
import { runLocally } from "../batch/local.js";
import { findSources, type Source } from "../batch/sources.js";
import { type CommonOptions, collectPairs } from "../options.js";
import { withHost } from "../with-host.js";

interface BatchFlags {
  readonly outDir: string;
  readonly set?: Record<string, string>;
  readonly force?: boolean;
  readonly queue?: string;
}

export function addBatch(program: Command): void {
  program
    .command("batch")
    .description("run a project once for each of many files, redoing only what has changed")
    .argument("<project>", "a .texmill.json file that reads ${source}")
    .argument("<globs...>", 'the sources, such as "art/**/*.png"')
    .requiredOption("--out-dir <folder>", "where the folders below each glob's start are mirrored")
    .option("--set <name=value>", "give one of the project's params a value; may be repeated", collectPairs)
    .option("--force", "redo outputs that are up to date")
    .option("--queue <url>", "hand the files to `texmill worker`s through this redis:// server")
    .action((project: string, globs: string[], { outDir, set, force, queue }: BatchFlags, command: Command) =>
      withHost(command, async (work) => {
        const { host, control, terminal } = work;
        const loaded = await loadProject(project);
        if (!/(?<!\$)\$\{(source|name)\}/.test(JSON.stringify(loaded.project.maps))) {
          const message =
            'No map reads ${source}, so every file would give the same result. Set an image\'s "path" to "${source}".';
          throw invalid(message, { file: project });
        }
        const found = await findSources(globs, outDir);
        const variant = (source: Source) => ({ params: { ...set, source: source.path }, outDir: source.outDir });
        // Workers have plugins of their own, so only they can tell what is up to date.
        const stateFolder = force || queue !== undefined ? undefined : outDir;
        const forecasts = await host.survey(loaded, found.map(variant), { ...control, stateFolder });
        const sources = withoutCollisions(
          found.map((source, index): Source => ({ ...source, unchanged: forecasts[index]?.unchanged })),
          forecasts.splice(0).map(({ targets }) => targets),
          "check that the output's path uses ${name}",
        );
        if (sources.length < found.length)
          terminal.say(`${found.length - sources.length} matching files are outputs of others, and are not read.`);

        if (queue !== undefined) {
          const { runOnQueue } = await import("../queue/producer.js");
          return runOnQueue(queue, sources, { project, outDir, params: set ?? {}, force: force === true }, work);
        }
        const outside = Boolean(loaded.project.plugins?.length || command.optsWithGlobals<CommonOptions>().plugin);
        await runLocally(sources, work, outside, (source, options) =>
          host.run(loaded, { ...options, ...variant(source), incremental: true, force, stateFolder: outDir }),
        );
      }),
    );
}
