import type { ComputedMap, ComputeOptions, HostOptions } from "texmill";
import { createHost, type Host } from "texmill";
import type { Format } from "../format.js";
import type { DescribedRaster } from "../maps.js";
import type { Plugin } from "../plugin.js";

export interface RunPluginOptions extends HostOptions, Omit<ComputeOptions, "maps" | "params"> {
  /** For each input: a map, a number, or a colour such as `#ff8000`. */
  readonly inputs?: Readonly<Record<string, DescribedRaster | number | string>> | undefined;
  /** Properties, written as in a project. */
  readonly props?: Readonly<Record<string, unknown>> | undefined;
  /** The version that the properties were saved with, to test `migrate`. */
  readonly version?: number | undefined;
  /** Other plugins or formats that it needs. */
  readonly register?: readonly (Plugin | Format)[] | undefined;
}

/** Calls `use` with a new host that knows the plugin, and shuts the host down after. */
export async function withPluginHost<T>(
  plugin: Plugin | string,
  options: RunPluginOptions,
  use: (host: Host, id: string) => Promise<T>,
): Promise<T> {
  const host = await createHost(options);
  try {
    host.register(...(options.register ?? []), ...(typeof plugin === "string" ? [] : [plugin]));
    return await use(host, typeof plugin === "string" ? plugin : plugin.id);
  } finally {
    await host.shutdown();
  }
}

/** Runs a plugin, or the one with this id, on arrays. The result holds its values as a file would store them. */
export function runPlugin(plugin: Plugin | string, options: RunPluginOptions = {}): Promise<ComputedMap> {
  const { props, version } = options;
  const given = Object.entries(options.inputs ?? {});
  const maps = Object.fromEntries(
    given.flatMap(([name, map]) => (typeof map === "object" ? [[`input ${name}`, map]] : [])),
  );
  const inputs = Object.fromEntries(
    given.map(([name, map]) => [name, typeof map === "object" ? `input ${name}` : map]),
  );
  return withPluginHost(plugin, options, async (host, id) => {
    const computed = await host.compute({ maps: { [id]: { plugin: id, version, props, inputs } } }, [id], {
      ...options,
      maps,
    });
    return computed[id] as ComputedMap;
  });
}
