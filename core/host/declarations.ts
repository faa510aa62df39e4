import type { Kind } from "../../sdk/description.js";
import type { Input } from "../../sdk/inputs.js";
import type { Plugin } from "../../sdk/plugin.js";
import type { PropDeclaration } from "../../sdk/props.js";
import type { Registry } from "../registry/registry.js";

/** What a plugin declares, as plain data. */
export interface PluginDeclaration
  extends Pick<Plugin, "id" | "version" | "description" | "example" | "suffix" | "format" | "deprecated"> {
  readonly title: string;
  readonly family: string;
  readonly inputs: Readonly<Record<string, Input>>;
  /** Its own, and the readers' options if it opens an image. */
  readonly props: Readonly<Record<string, PropDeclaration>>;
  /** The kind of its result, where that is always the same and can be told without running it. */
  readonly kind?: Kind | undefined;
}

export function declarePlugins(registry: Registry): PluginDeclaration[] {
  return [...registry.plugins.values()].map((plugin) => {
    const { id, version, description, example, suffix, format, deprecated, inputs = {}, output } = plugin;
    const title = plugin.title ?? id.replace(/^./, (letter) => letter.toUpperCase()).replaceAll("-", " ");
    const kind = typeof output === "object" ? output.kind : undefined;
    const family = plugin.family ?? "custom";
    return {
      id,
      version,
      title,
      description,
      family,
      example,
      suffix,
      format,
      deprecated,
      inputs,
      props: registry.propsOf(plugin),
      kind,
    };
  });
}
