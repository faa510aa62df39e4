import { invalid, Mistakes } from "../base/errors.js";
import type { Listener } from "../base/listener.js";
import type { Platform, PluginSource } from "../base/platform.js";
import { quote } from "../base/wording.js";
import { shown } from "../files/paths.js";
import { definitionsIn } from "./definitions.js";
import type { Registry } from "./registry.js";

/** Imports plugins into a registry, and throws all that is wrong with them together. */
export async function loadPlugins(
  sources: readonly PluginSource[],
  registry: Registry,
  { modules, disk }: Platform,
  listener: Pick<Listener, "enter" | "loads">,
): Promise<void> {
  if (!modules || !disk) throw invalid("A browser cannot load plugins by name. Import them, and use host.register.");
  const mistakes = new Mistakes();
  const attempt = <T>(work: () => T | Promise<T>) =>
    (async () => work())().catch((error: unknown) => mistakes.addError(error));

  const loadModule = async (module: string) => {
    const file = shown(disk, module);
    listener.enter({ file });
    const { exports, codeHash, sources } = await modules.load(module, listener.loads);
    const definitions = definitionsIn(exports);
    for (const definition of definitions) await attempt(() => registry.add(definition, { module, file, codeHash }));
    const { findSlips } = await import("./slips.js");
    for (const [path, text] of sources)
      for (const slip of findSlips(text)) registry.warnings.push({ ...slip, file: shown(disk, path) });
    return definitions.length;
  };

  for (const source of sources) {
    const found = await attempt(() => modules.find(source, listener.loads));
    const counts = [];
    for (const module of found ?? []) counts.push(await attempt(() => loadModule(module)));
    if (found && counts.every((count) => count === 0)) {
      mistakes.add(
        `${quote(source.name)} exports no plugin. Write: export default definePlugin({ … }).`,
        source.place ?? {},
      );
    }
  }
  mistakes.throwIfAny();
}

/** Looks for slips in the plugins that were given as objects, each once. */
export async function checkObjects(registry: Registry): Promise<void> {
  if (registry.unchecked.length === 0) return;
  const { findSlipsIn } = await import("./slips.js");
  for (const plugin of registry.unchecked.splice(0))
    for (const slip of findSlipsIn(plugin))
      registry.warnings.push({ plugin: plugin.id, message: `In ${plugin.id}: ${slip}` });
}
