import type { ComputedMap, ComputeOptions, HostOptions } from "texmill";
import { createHost, type Host } from "texmill";
import type { Format } from "../format.js";
import type { DescribedRaster } from "../maps.js";
import type { AnyPlugin } from "../plugin.js";

type Given = DescribedRaster | number | string;

export interface RunPluginOptions extends HostOptions, Omit<ComputeOptions, "maps" | "params"> {
  /** For each input: a map, a number, or a colour such as `#ff8000`. A list takes an array of them. */
  readonly inputs?: Readonly<Record<string, Given | readonly Given[]>> | undefined;
  /** Which result to give, of a plugin that has several. Default: the first. */
  readonly result?: string | undefined;
  /** Properties, written as in a project. */
  readonly props?: Readonly<Record<string, unknown>> | undefined;
  /** The version that the properties were saved with, to test `migrate`. */
  readonly version?: number | undefined;
  /** Other plugins or formats that it needs. */
  readonly register?: readonly (AnyPlugin | Format)[] | undefined;
}

/** Calls `use` with a new host that knows the plugin, and shuts the host down after. */
export async function withPluginHost<T>(
  plugin: AnyPlugin | string,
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
export function runPlugin(plugin: AnyPlugin | string, options: RunPluginOptions = {}): Promise<ComputedMap> {
  const { props, version, result } = options;
  const maps: Record<string, DescribedRaster> = {};
  const connect = (name: string, given: Given) => {
    if (typeof given !== "object") return given;
    maps[name] = given;
    return name;
  };
  const inputs = Object.fromEntries(
    Object.entries(options.inputs ?? {}).map(([name, given]) => [
      name,
      Array.isArray(given)
        ? given.map((item, index) => connect(`input ${name} ${index}`, item))
        : connect(`input ${name}`, given as Given),
    ]),
  );
  return withPluginHost(plugin, options, async (host, id) => {
    const computed = await host.compute(
      { maps: { [id]: { plugin: result === undefined ? id : `${id}.${result}`, version, props, inputs } } },
      [id],
      {
        ...options,
        maps,
      },
    );
    return computed[id] as ComputedMap;
  });
}
