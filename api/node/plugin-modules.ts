// Finds and imports the modules that a user names as plugins.

import { isAbsolute, join } from "node:path";
import { filesBehind, importModule, needsNoThread, resolvePackage } from "#modules";
import { blame, invalid, messageOf, type Problem, TexmillError } from "../../core/base/errors.js";
import type { ModuleLoader, PluginSource } from "../../core/base/platform.js";
import { quote } from "../../core/base/wording.js";
import { resolveWritten, shown } from "../../core/files/paths.js";
import { readJson } from "../../core/project/load.js";
import { cached } from "./cached.js";
import { disk } from "./disk.js";
import { hash } from "./hash.js";

const CODE = /\.m?[jt]s$/;
const NOT_A_PLUGIN = /^[._]|\.(test|spec|config|d)\.m?[jt]s$/;

async function modulesInFolder(folder: string): Promise<string[]> {
  const names = disk.list(folder);
  if (names.includes("package.json")) {
    const { name, exports, main, texmill } = (await readJson(disk, join(folder, "package.json"))).value as Record<
      string,
      unknown
    >;
    // A package that is being written is run from its source, with no build.
    const source = (texmill as { source?: unknown } | null | undefined)?.source;
    if (typeof source === "string" && disk.stat(join(folder, source))) return [join(folder, source)];
    if (exports && typeof name === "string") return [await resolvePackage(name, folder)];
    if (typeof main === "string") return [join(folder, main)];
  }
  const code = names.filter((name) => CODE.test(name) && !NOT_A_PLUGIN.test(name));
  const index = code.find((name) => name.replace(CODE, "") === "index");
  return (index ? [index] : code).map((name) => join(folder, name));
}

async function modulesOf(
  { name, base, place }: PluginSource,
  onFiles: (files: readonly string[]) => void,
): Promise<string[]> {
  const path = resolveWritten(disk, base, name);
  const status = disk.stat(path);
  if (status?.type === "file") return [path];
  onFiles([path]);
  if (status) return modulesInFolder(path);
  if (name.startsWith(".") || isAbsolute(name) || CODE.test(name) || name.endsWith(".texmill.json")) {
    throw invalid(`There is no plugin file or folder ${quote(shown(disk, path))}. Check the path.`, place);
  }
  try {
    return [await resolvePackage(name, base)];
  } catch (error) {
    const file = [".ts", ".js"].find((extension) => disk.stat(path + extension));
    if (file)
      throw invalid(`There is no plugin folder or package ${quote(name)}. Did you mean ${quote(name + file)}?`, place);
    const folder = shown(disk, base) === "." ? "this folder" : shown(disk, base);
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
  if (!file) return blame(error, "invalid", "The plugin cannot be loaded. ", { file: shown(disk, module) });
  return invalid(`The plugin has a syntax error: ${messageOf(cause)}`, {
    file: shown(disk, file),
    line: Number(line),
    column: Number(column) + 1,
  });
}

async function slipsIn(file: string, content: Uint8Array | undefined): Promise<Problem[]> {
  if (!CODE.test(file) || file.includes("node_modules")) return [];
  const text = new TextDecoder().decode(content);
  const slips = await cached([text], async () => (await import("../../core/registry/slips.js")).findSlips(text));
  return slips.map((slip) => ({ ...slip, file: shown(disk, file) }));
}

export const modules: Required<ModuleLoader> = {
  async needNoThread(sources) {
    for (const { base, name } of sources) {
      const path = disk.realPath(resolveWritten(disk, base, name));
      if (!(await needsNoThread(path).catch(() => false))) return false;
    }
    return true;
  },
  find: async (source, onFiles) => (await modulesOf(source, onFiles)).map(disk.realPath),
  async load(module, onFiles) {
    onFiles([module]);
    const exports = await importModule(module).catch((error: unknown) => explainImport(error, module));
    const files = await filesBehind(module);
    onFiles(files);
    if (exports instanceof TexmillError) throw exports;
    const contents = await Promise.all(files.map((file) => disk.open(file).read()));
    const slips = await Promise.all(files.map((file, index) => slipsIn(file, contents[index])));
    return { exports, codeHash: hash(contents.map(hash).join()), slips: slips.flat() };
  },
};
