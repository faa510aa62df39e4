// Joins the host and the built-in plugins.
import { Host } from "./core/host/host.js";
import type { HostOptions } from "./core/host/options.js";
import { definitionsIn } from "./core/registry/definitions.js";
import { Registry } from "./core/registry/registry.js";
import * as builtIns from "./plugins/index.js";

/** @internal */
export function builtInRegistry(): Registry {
  const registry = new Registry();
  for (const definition of definitionsIn(builtIns)) registry.add(definition, { builtIn: true });
  return registry;
}

/** Makes a host that knows the built-in plugins and formats. */
export async function createHost(options: HostOptions = {}): Promise<Host> {
  return new Host(builtInRegistry(), options);
}
