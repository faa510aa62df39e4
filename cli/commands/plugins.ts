import type { Command } from "commander";
import { invalid, quote, suggest } from "../../texmill.js";
import { explainPlugin, listPlugins } from "../plugin-help.js";
import { withHost } from "../with-host.js";

export function addPlugins(program: Command): void {
  program
    .command("plugins")
    .description("list the plugins, or explain one")
    .argument("[id]", "the plugin to explain")
    .action((id: string | undefined, _: unknown, command: Command) =>
      withHost(command, async ({ host, terminal }) => {
        const all = await host.plugins();
        const plugin = all.find((candidate) => candidate.id === id?.toLowerCase());
        if (id !== undefined && !plugin) {
          const ids = all.map((candidate) => candidate.id);
          throw invalid(`There is no plugin ${quote(id)}. ${suggest(id, ids, "`texmill plugins` lists them.")}`);
        }
        terminal.print(plugin ? [plugin] : all, () => (plugin ? explainPlugin(plugin) : listPlugins(all)));
        return undefined;
      }),
    );
}
