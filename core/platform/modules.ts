import { pathToFileURL } from "node:url";

/** Imports a module of plugins by its absolute path. */
export function importModule(path: string): Promise<object> {
  return import(pathToFileURL(path).href);
}
