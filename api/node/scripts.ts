// The command's form of modules.ts. Node's loader hooks take three times as long to start as a small job takes, so a
// plugin that imports only texmill, Node and files of its own runs as cached scripts. Any other goes to the hooks.
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { cached } from "./cached.js";
import type { Script } from "./compile-script.js";
import { disk } from "./disk.js";
import { isModule } from "./module-hooks.js";
import type * as Hooked from "./modules.js";
import { isOwnThread } from "./start-worker.js";
import { briefly, hasOverrun, withTimeLimit } from "./time-limit.js";

const nodeRequire = createRequire(import.meta.url);

/** A plugin must build its kernels with the very SDK that compiles them, which is the one in this bundle. */
const OWN: Readonly<Record<string, () => Promise<object>>> = {
  // biome-ignore lint/style/noRestrictedImports: it is only handed on to plugins
  texmill: () => import("texmill"),
  "texmill/sdk": () => import("texmill/sdk"),
  "texmill/testing": () => import("texmill/testing"),
};

interface Linked extends Script {
  /** The path that each relative specifier stands for. */
  readonly files: Map<string, string>;
  /** Of its file, when that was read. */
  readonly stamp: string | undefined;
}

const scripts = new Map<string, Linked>();
/** By path, or by the name of one of texmill's entries. */
const loaded = new Map<string, { exports: object; failure?: { error: unknown } }>();
let hooks: Promise<typeof Hooked> | undefined;

async function loadOwn(name: string): Promise<void> {
  loaded.set(name, { exports: await (OWN[name] as () => Promise<object>)() });
}

/** From here on all goes through the hooks, which are given what is loaded, so that no file runs twice. */
function hooked(): Promise<typeof Hooked> {
  hooks ??= Promise.all(Object.keys(OWN).map(loadOwn)).then(() => {
    const modules = nodeRequire("#dist/modules") as typeof Hooked;
    for (const [name, { exports, failure }] of loaded)
      if (!failure) modules.provide(Object.hasOwn(OWN, name) ? name : pathToFileURL(name).href, exports);
    return modules;
  });
  return hooks;
}

/** Only where the answer is beyond doubt. */
function fileOf(specifier: string, importer: string): string | undefined {
  if (!/^\.\.?\/[^?#%]+$/.test(specifier)) return undefined;
  const path = resolve(dirname(importer), specifier);
  const candidates = new Set([path, path.replace(/\.(m?)js$/, ".$1ts"), `${path}.ts`, `${path}.js`]);
  const [file, ...others] = [...candidates].filter((each) => disk.stat(each));
  return file && others.length === 0 ? disk.realPath(file) : undefined;
}

/** Compiles a file and all that it imports, if they can all be scripts. */
async function link(entry: string): Promise<boolean> {
  const found = new Map<string, Linked>();
  const paths = new Set([entry]);
  for (const path of paths) {
    if (scripts.has(path)) continue;
    const stat = disk.stat(path);
    if (stat?.type !== "file" || !(/\.m[jt]s$/.test(path) || isModule(pathToFileURL(path)))) return false;
    const text = readFileSync(path, "utf8");
    const script = await cached([path, text], async () =>
      (await import("./compile-script.js")).compileScript(text, path),
    );
    if (!script) return false;
    const files = new Map<string, string>();
    for (const [specifier] of script.imports) {
      if (Object.hasOwn(OWN, specifier)) await loadOwn(specifier);
      else if (!isBuiltin(specifier)) {
        const file = fileOf(specifier, path);
        if (!file) return false;
        files.set(specifier, file);
        paths.add(file);
      }
    }
    found.set(path, { ...script, files, stamp: stat.stamp });
  }
  for (const [path, script] of found) scripts.set(path, script);
  return true;
}

function evaluate(path: string): object {
  const known = loaded.get(path);
  if (known?.failure) throw known.failure.error;
  if (known) return known.exports;
  const { code, imports, files } = scripts.get(path) as Linked;
  const require = (specifier: string) => {
    if (isBuiltin(specifier)) return nodeRequire(specifier) as object;
    const exports = evaluate(files.get(specifier) ?? specifier);
    const wanted = imports.flatMap(([from, names]) => (from === specifier ? names : []));
    const missing = wanted.find((name) => !(name in exports));
    if (missing)
      throw new SyntaxError(`The requested module '${specifier}' does not provide an export named '${missing}'`);
    return exports;
  };
  const module: { exports: object; failure?: { error: unknown } } = { exports: {} };
  loaded.set(path, module);
  try {
    // biome-ignore lint/security/noGlobalEval: it is the one way to run a script by which Node reads its source map
    globalThis.eval(`${code}\n//# sourceURL=${pathToFileURL(path)}`)(module, require);
  } catch (error) {
    module.failure = { error };
    throw error;
  }
  return module.exports;
}

export const importModule: typeof Hooked.importModule = async (path) => {
  if (!scripts.has(path) && (hooks || !(await link(path)))) return (await hooked()).importModule(path);
  process.setSourceMapsEnabled(true);
  return isOwnThread ? evaluate(path) : briefly(() => withTimeLimit(evaluate(path)));
};

export const needsNoThread: typeof Hooked.needsNoThread = async (path) => {
  if (hasOverrun || !(await link(path))) return false;
  return (await filesBehind(path)).every((file) => {
    const { isPure, imports, files, stamp } = scripts.get(file) as Linked;
    const isOwn = ([specifier]: Script["imports"][number]) => specifier === "texmill/sdk" || files.has(specifier);
    // A thread keeps each module as it first found it, so an edited one needs another.
    return isPure && imports.every(isOwn) && disk.stat(file)?.stamp === stamp;
  });
};

export const resolvePackage: typeof Hooked.resolvePackage = async (name, folder) =>
  (await hooked()).resolvePackage(name, folder);

export const filesBehind: typeof Hooked.filesBehind = async (path) => {
  const files = new Set(scripts.has(path) ? [path] : await (await hooked()).filesBehind(path));
  for (const file of files) for (const imported of scripts.get(file)?.files.values() ?? []) files.add(imported);
  return [...files];
};
