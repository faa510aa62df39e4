import { Registry } from "../core/registry/registry.js";
import * as imageFormats from "../plugins/formats/index.js";
import * as meshFormats from "../plugins/mesh/formats.js";
import type { Plugin } from "../sdk/plugin.js";
import { builtIns } from "./built-in-exports.js";

export function builtInRegistry(): Registry {
  const registry = new Registry();
  for (const [id, get] of builtIns) {
    // Any file may be in any format, so every run needs them all.
    if (id in imageFormats || id in meshFormats) registry.add(get(), { builtIn: true });
    else registry.defer(id, get as () => Plugin);
  }
  return registry;
}
