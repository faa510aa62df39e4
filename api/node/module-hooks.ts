// Module resolution hooks for plugins. Up to version 24, Node runs them on its loader thread.
import { readFileSync } from "node:fs";
import type { InitializeHook, ResolveFnOutput, ResolveHook } from "node:module";
import type { MessagePort } from "node:worker_threads";

export interface HookData {
  /** The URL to load in place of each of texmill's own names, and of each file that is loaded already. */
  readonly entries: Readonly<Record<string, string>>;
  /** Receives `[importer, imported]` for every import of a file. */
  readonly port: MessagePort;
}

/** A specifier with this prefix holds a JSON pair: a package's name, and the URL to look for it from. */
export const FROM_FOLDER = "texmill-package:";

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

/** A lone plugin file has no package.json to say that it is an ES module, and tsx would take it for CommonJS. */
export function isModule(url: URL): boolean {
  if (url.pathname.endsWith(".ts")) return true;
  if (url.pathname.includes("/node_modules/")) return false;
  return url.pathname.endsWith(".js") && /^\s*(import\s*[\w{*"']|export\s)/m.test(readFileSync(url, "utf8"));
}

/** Node's synchronous hooks give `next` no promise, and take none back. */
export const resolve: ResolveHook = (specifier, context, next) => {
  // A plugin must build its kernels with the very SDK that compiles them, whatever is installed beside it.
  if (Object.hasOwn(data.entries, specifier))
    return { url: data.entries[specifier] as string, format: "module", shortCircuit: true };
  if (specifier.startsWith(FROM_FOLDER)) {
    const [name, parentURL] = JSON.parse(specifier.slice(FROM_FOLDER.length)) as [string, string];
    return next(name, { ...context, parentURL });
  }
  const finish = (resolved: ResolveFnOutput): ResolveFnOutput => {
    if (!resolved.url.startsWith("file:")) return resolved;
    data.port.postMessage([context.parentURL, resolved.url]);
    const provided = data.entries[resolved.url];
    if (provided) return { url: provided, format: "module" };
    return resolved.format !== "module" && isModule(new URL(resolved.url))
      ? { ...resolved, format: "module" }
      : resolved;
  };
  const resolved = next(specifier, context);
  return "then" in resolved ? resolved.then(finish) : finish(resolved);
};
