import module from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { isWithin } from "../../core/files/paths.js";
import { disk } from "./disk.js";
import { FROM_FOLDER, type HookData, initialize, resolve } from "./module-hooks.js";
import { builtEntry } from "./threads.js";

const builtUrl = (name: string) => pathToFileURL(builtEntry(name)).href;

let hooks: Promise<MessagePort> | undefined;
/** The files that each file has imported. */
const imports = new Map<string, Set<string>>();

const entries: Record<string, string> = {
  texmill: builtUrl("index"),
  "texmill/sdk": builtUrl("sdk"),
  "texmill/testing": builtUrl("testing"),
};

/** Before any import: has `name`, which is one of texmill's entries or a file's URL, give these exports. */
export function provide(name: string, exports: object): void {
  const key = `texmill ${name}`;
  Object.assign(globalThis, { [Symbol.for(key)]: exports });
  const lines = Object.keys(exports).map((each, index) => {
    const quoted = JSON.stringify(each);
    return `const _${index} = given[${quoted}]; export { _${index} as ${quoted} };`;
  });
  const code = `const given = globalThis[Symbol.for(${JSON.stringify(key)})]; ${lines.join(" ")}`;
  entries[name] = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
}

/** Later versions of Node deprecate the loader thread. Before them, tsx may use it, and our hooks must lie beneath. */
function register(data: HookData): void {
  if (Number.parseInt(process.versions.node, 10) < 25) {
    module.register(builtUrl("module-hooks"), { data, transferList: [data.port] });
    return;
  }
  void initialize(data);
  (module as unknown as { registerHooks(hooks: object): void }).registerHooks({ resolve });
}

/** Lets this thread import TypeScript, and `texmill/sdk` from any folder. It takes a while, so only plugins pay for it. */
function installHooks(): Promise<MessagePort> {
  hooks ??= import("tsx/esm/api").then((tsx) => {
    const { port1, port2 } = new MessageChannel();
    register({ entries, port: port2 });
    port1.unref();
    // Registered last, tsx asks our hooks, and so sees the formats that they set.
    // The tsconfig.json of whatever folder the command runs in has nothing to do with a plugin.
    tsx.register({ tsconfig: false });
    return port1;
  });
  return hooks;
}

/** Imports a module of plugins by its absolute path. */
export async function importModule(path: string): Promise<object> {
  await installHooks();
  return import(pathToFileURL(path).href);
}

/** Hooks would stay on the caller's thread for good, so the library loads no plugin there. */
export const needsNoThread = async (_path: string): Promise<boolean> => false;

/** The file that `import(name)` would load from a module in `folder`. */
export async function resolvePackage(name: string, folder: string): Promise<string> {
  await installHooks();
  return fileURLToPath(
    import.meta.resolve(FROM_FOLDER + JSON.stringify([name, pathToFileURL(join(folder, "_")).href])),
  );
}

/** A module's file and all that it has imported so far, but for texmill itself. */
export async function filesBehind(path: string): Promise<string[]> {
  const port = await installHooks();
  // Resolving this passes through the hooks, so within the loop it would add edges without end.
  const own = dirname(builtEntry("sdk"));
  for (let edge = receiveMessageOnPort(port); edge; edge = receiveMessageOnPort(port)) {
    const [from, to] = (edge.message as (string | undefined)[]).map((url) =>
      url?.startsWith("file:") ? fileURLToPath(url) : "",
    );
    if (from && to && !isWithin(disk, own, to)) imports.set(from, (imports.get(from) ?? new Set<string>()).add(to));
  }
  const files = new Set([path]);
  for (const file of files) for (const imported of imports.get(file) ?? []) files.add(imported);
  return [...files];
}
