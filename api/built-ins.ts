import { definitionsIn } from "../core/registry/definitions.js";
import { Registry } from "../core/registry/registry.js";
import * as builtIns from "../plugins/index.js";

export function builtInRegistry(): Registry {
  const registry = new Registry();
  for (const definition of definitionsIn(builtIns)) registry.add(definition, { builtIn: true });
  return registry;
}
