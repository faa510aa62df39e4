import type { Command } from "commander";
import { quote, suggest } from "../../api/internal.js";
import { invalid } from "../errors.js";
import { explainFormat, explainPlugin, listPlugins } from "../plugin-help.js";
import { withHost } from "../with-host.js";

interface PluginsFlags {
  readonly project?: string;
  readonly schema?: boolean;
}

export function addPlugins(program: Command): void {
  program
    .command("plugins")
    .description("list the plugins and formats, or explain one")
    .argument("[id]", "the plugin or format to explain")
    .option("--project <file>", "include the plugins that this project loads")
    .option("--schema", "print the JSON Schema of project files, for editors")
    .action((word: string | undefined, { project, schema }: PluginsFlags, command: Command) =>
      withHost(command, async ({ host, terminal, control }) => {
        if (schema) return terminal.print(await host.schema(project, control));
        const [plugins, formats] = [await host.plugins(project, control), await host.formats(project, control)];
        const id = word?.toLowerCase();
        const plugin = plugins.find((candidate) => candidate.id === id);
        const format = formats.find((candidate) => candidate.id === id);
        if (id === undefined) terminal.print(plugins, () => listPlugins(plugins, formats));
        else if (plugin) terminal.print([plugin], () => explainPlugin(plugin));
        else if (format) terminal.print([format], () => explainFormat(format));
        else {
          const ids = [...plugins, ...formats].map((candidate) => candidate.id);
          throw invalid(`There is no plugin ${quote(word)}. ${suggest(id, ids, "`texmill plugins` lists them.")}`);
        }
      }),
    );
}
