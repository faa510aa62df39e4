import { blame, invalid, Mistakes, messageOf, type Place, TexmillError } from "../errors.js";
import { namesIn, statOf } from "../platform/files.js";
import { hashFile, hashText } from "../platform/hash.js";
import { filesBehind, importModule, resolvePackage } from "../platform/modules.js";
import { canonical, isAbsolute, join, resolveWritten, shown } from "../platform/paths.js";
import { readJson } from "../project/load.js";
import { quote } from "../wording.js";
import { definitionsIn } from "./definitions.js";
import type { Registry } from "./registry.js";

/** A file, folder or npm package of plugins, as it was written, and the folder that it is relative to. */
export interface PluginSource {
  readonly name: string;
  readonly base: string;
  readonly place?: Place | undefined;
}

/** How loading reaches whoever asked for it. */
export interface LoadListener {
  enter(work: Place): void;
  /** Told of the files that plugins' code comes from, even where it fails to load. */
  loads(files: readonly string[]): void;
}

const CODE = /\.m?[jt]s$/;
const NOT_A_PLUGIN = /^[._]|\.(test|spec|config|d)\.m?[jt]s$/;

async function modulesInFolder(folder: string): Promise<string[]> {
  const names = namesIn(folder);
  if (names.includes("package.json")) {
    const { name, exports, main } = (await readJson(join(folder, "package.json"))).value as Record<string, unknown>;
    if (exports && typeof name === "string") return [await resolvePackage(name, folder)];
    if (typeof main === "string") return [join(folder, main)];
  }
  const code = names.filter((name) => CODE.test(name) && !NOT_A_PLUGIN.test(name));
  const index = code.find((name) => name.replace(CODE, "") === "index");
  return (index ? [index] : code).map((name) => join(folder, name));
}

async function modulesOf({ name, base, place }: PluginSource, listener: LoadListener): Promise<string[]> {
  const path = resolveWritten(base, name);
  const status = statOf(path);
  if (status?.isFile()) return [path];
  listener.loads([path]);
  if (status) return modulesInFolder(path);
  if (name.startsWith(".") || isAbsolute(name) || CODE.test(name)) {
    throw invalid(`There is no plugin file or folder ${quote(shown(path))}. Check the path.`, place);
  }
  try {
    return [await resolvePackage(name, base)];
  } catch (error) {
    const file = [".ts", ".js"].find((extension) => statOf(path + extension));
    if (file)
      throw invalid(`There is no plugin folder or package ${quote(name)}. Did you mean ${quote(name + file)}?`, place);
    const folder = shown(base) === "." ? "this folder" : shown(base);
    const missing = (error as { code?: string }).code === "ERR_MODULE_NOT_FOUND";
    throw invalid(
      `${quote(name)} is not a file, a folder or a package that can be loaded. ${missing ? `If it is on npm, install it in ${folder}.` : messageOf(error)}`,
      place,
    );
  }
}

/** esbuild gives the place of a syntax error only in its text. */
function explainImport(error: unknown, module: string): TexmillError {
  const [, file, line, column, cause] = /^(.+):(\d+):(\d+): ERROR: (.*)$/m.exec(messageOf(error)) ?? [];
  if (!file) return blame(error, "invalid", "The plugin cannot be loaded. ", { file: shown(module) });
  return invalid(`The plugin has a syntax error: ${messageOf(cause)}`, {
    file: shown(file),
    line: Number(line),
    column: Number(column) + 1,
  });
}

/** Imports plugins into a registry, and throws all that is wrong with them together. */
export async function loadPlugins(
  sources: readonly PluginSource[],
  registry: Registry,
  listener: LoadListener,
): Promise<void> {
  const mistakes = new Mistakes();
  const attempt = <T>(work: () => T | Promise<T>) =>
    (async () => work())().catch((error: unknown) => mistakes.addError(error));

  const loadModule = async (module: string) => {
    listener.enter({ file: shown(module) });
    listener.loads([module]);
    const exported = await importModule(module).catch((error: unknown) => explainImport(error, module));
    const files = await filesBehind(module);
    listener.loads(files);
    if (exported instanceof TexmillError) throw exported;
    const definitions = definitionsIn(exported);
    const codeHash = hashText((await Promise.all(files.map(hashFile))).join());
    for (const definition of definitions) await attempt(() => registry.add(definition, { module, codeHash }));
    return definitions.length;
  };

  for (const source of sources) {
    const modules = await attempt(() => modulesOf(source, listener));
    const counts = [];
    for (const module of modules ?? []) counts.push(await attempt(() => loadModule(canonical(module))));
    if (modules && counts.every((count) => count === 0)) {
      mistakes.add(
        `${quote(source.name)} exports no plugin. Write: export default definePlugin({ … }).`,
        source.place ?? {},
      );
    }
  }
  mistakes.throwIfAny();
}
