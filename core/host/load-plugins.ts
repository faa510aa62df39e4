import { invalid, Mistakes } from "../base/errors.js";
import type { Files } from "../base/files.js";
import type { Listener } from "../base/listener.js";
import type { Platform, PluginSource } from "../base/platform.js";
import { quote } from "../base/wording.js";
import { dirname, resolveWritten, shown } from "../files/paths.js";
import { projectAsPlugin } from "../project/as-plugin.js";
import type { LoadedProject } from "../project/load.js";
import { isProjectFile, loadProject, pluginSourcesOf } from "../project/load.js";
import type { Definition } from "../registry/definitions.js";
import { definitionsIn } from "../registry/definitions.js";
import { Registry } from "../registry/registry.js";

const MOST_THUMBNAIL_BYTES = 256 << 10;

/** A thumbnail that lies beside a plugin's module, as a data URL. */
async function readThumbnail(definition: Definition, module: string, disk: Files): Promise<string | undefined> {
  const written: unknown = "thumbnail" in definition && definition.thumbnail;
  if (typeof written !== "string" || written.startsWith("data:")) return undefined;
  const path = resolveWritten(disk, dirname(disk, module), written);
  const [file, type] = [disk.open(path), /\.(png|webp|jpe?g)$/i.exec(path)?.[1]?.toLowerCase().replace("jpg", "jpeg")];
  if (!type || file.length > MOST_THUMBNAIL_BYTES)
    throw invalid("A thumbnail must be a PNG, WebP or JPEG of at most 256 KiB. Save a smaller one.", {
      file: shown(disk, path),
    });
  return `data:image/${type};base64,${btoa(Array.from(await file.read(), (byte) => String.fromCharCode(byte)).join(""))}`;
}

/** Imports plugins into a registry, and throws all that is wrong with them together. */
export async function loadPlugins(
  sources: readonly PluginSource[],
  registry: Registry,
  { modules, disk, hash }: Pick<Platform, "modules" | "disk" | "hash">,
  listener: Pick<Listener, "enter" | "loads">,
  including: readonly string[] = [],
): Promise<void> {
  if (!modules || !disk) throw invalid("A browser cannot load plugins by name. Import them, and use host.register.");
  const mistakes = new Mistakes();
  const attempt = <T>(work: () => T | Promise<T>) =>
    (async () => work())().catch((error: unknown) => mistakes.addError(error));
  const projects = new Set(
    registry.outside.map((plugin) => (registry.originOf(plugin).project as LoadedProject)?.file),
  );

  const loadModule = async (module: string) => {
    const file = shown(disk, module);
    listener.enter({ file });
    const { exports, codeHash, slips } = await modules.load(module, listener.loads);
    const definitions = definitionsIn(exports);
    for (const definition of definitions)
      await attempt(async () =>
        registry.add(definition, { module, file, codeHash, thumbnail: await readThumbnail(definition, module, disk) }),
      );
    registry.warnings.push(...slips);
    return definitions.length;
  };

  /** `trail` holds the projects that have led to it. */
  const loadProjectPlugin = async (path: string, { place }: PluginSource, trail: readonly string[]) => {
    if (trail.includes(path)) {
      const cycle = [...trail.slice(trail.indexOf(path)), path].map((file) => shown(disk, file)).join(" → ");
      throw invalid(`A project cannot include itself: ${cycle}. Remove one from "plugins".`, place);
    }
    if (projects.has(path)) return 1;
    projects.add(path);
    listener.loads([path]);
    const project = await loadProject(disk, path);
    await loadAll(pluginSourcesOf(project), [...trail, path]);
    const origin = { project, file: shown(disk, path), codeHash: hash(JSON.stringify(project.project)) };
    registry.add(projectAsPlugin(project, registry, origin.file), origin);
    return 1;
  };

  const loadAll = async (all: readonly PluginSource[], trail: readonly string[]) => {
    for (const source of all) {
      const found = await attempt(() => modules.find(source, listener.loads));
      const counts = [];
      for (const path of found ?? [])
        counts.push(
          await attempt(() => (isProjectFile(path) ? loadProjectPlugin(path, source, trail) : loadModule(path))),
        );
      if (found && counts.every((count) => count === 0))
        mistakes.add(
          `${quote(source.name)} exports no plugin. Write: export default definePlugin({ … }).`,
          source.place ?? {},
        );
    }
  };
  await loadAll(sources, including);
  mistakes.throwIfAny();
}

/** A registry with projects added as data: they are read as the request's other files are, and may bring no code. */
export async function withProjects(
  base: Registry,
  { file, projects }: LoadedProject,
  files: Files,
  { hash }: Platform,
  { enter, uses }: Listener,
): Promise<Registry> {
  if (!projects?.length) return base;
  const refuse = (name: string, place = {}) =>
    Promise.reject(
      invalid(
        `${quote(name)} is code, which is not loaded at the word of a project that was added in an editor. Name that project under "plugins" in the file itself, and open it with texmill studio.`,
        place,
      ),
    );
  const find = async ({ name, base, place }: PluginSource) =>
    isProjectFile(name) ? [resolveWritten(files, base, name)] : refuse(name, place);
  const [registry, platform] = [new Registry(base), { hash, disk: files, modules: { find, load: refuse } }];
  await loadPlugins(projects, registry, platform, { enter, loads: uses }, file ? [file] : []);
  return registry;
}

/** Looks for slips in the plugins that were given as objects, each once. */
export async function checkObjects(registry: Registry): Promise<void> {
  if (registry.unchecked.length === 0) return;
  const { findSlipsIn } = await import("../registry/slips.js");
  for (const plugin of registry.unchecked.splice(0))
    for (const slip of findSlipsIn(plugin))
      registry.warnings.push({ plugin: plugin.id, message: `In ${plugin.id}: ${slip}` });
}
