import type { Bits, Kind } from "../../sdk/description.js";
import type { Format } from "../../sdk/format.js";
import type { Input } from "../../sdk/inputs.js";
import type { Plugin } from "../../sdk/plugin.js";
import type { PropDeclaration, Props } from "../../sdk/props.js";
import { describeProp } from "./prop-wording.js";
import type { Registry } from "./registry.js";
import { BUILT_IN } from "./registry.js";
import { fixedKind, resultsOf } from "./sockets.js";
import { commonWriteProps, depthsOf } from "./writers.js";

/** A property's declaration, with what it accepts. */
export type DeclaredProp = PropDeclaration & {
  /** A phrase such as "a number from 0 to 4". */
  readonly takes: string;
  /** The words among its values. */
  readonly words?: readonly string[] | undefined;
};

type DeclaredProps = Readonly<Record<string, DeclaredProp>>;

function declareProps(props: Props = {}): DeclaredProps {
  const declareOne = (prop: PropDeclaration) => ({
    ...prop,
    ...("open" in prop && { open: undefined }),
    ...describeProp(prop),
  });
  return Object.fromEntries(Object.entries(props).map(([name, prop]) => [name, declareOne(prop)]));
}

/** What a plugin declares, as plain data. */
export interface PluginDeclaration
  extends Pick<
    Plugin,
    "id" | "version" | "description" | "example" | "suffix" | "format" | "deprecated" | "thumbnail"
  > {
  readonly title: string;
  readonly family: string;
  readonly inputs: Readonly<Record<string, Input>>;
  /** Its own, and the readers' options if it opens an image. */
  readonly props: DeclaredProps;
  /** The kind of its result, where that is always the same and can be told without running it. */
  readonly kind?: Kind | undefined;
  /** Where it has several. The first is the default. */
  readonly results?:
    | Readonly<Record<string, { readonly kind?: Kind | undefined; readonly description?: string | undefined }>>
    | undefined;
}

/** What a format declares, as plain data. */
export interface FormatDeclaration extends Pick<Format, "id" | "version" | "description" | "extensions"> {
  readonly read?: { readonly props: DeclaredProps } | undefined;
  readonly write?:
    | {
        readonly props: DeclaredProps;
        readonly bits: readonly Bits[];
        readonly inputs?: Readonly<Record<string, string>>;
      }
    | undefined;
  /** Whether it reads meshes. */
  readonly mesh?: boolean;
}

export interface Declarations {
  readonly plugins: PluginDeclaration[];
  readonly formats: FormatDeclaration[];
}

/** With `ids`, only what they name: declaring everything takes a few milliseconds, which a small job would feel. */
export function declare(registry: Registry, ids?: readonly string[]): Declarations {
  const named = ids?.map((id) => String(id).trim().toLowerCase().split(".")[0]);
  const isNamed = (id: string) => named?.some((name) => name === id || name === BUILT_IN + id) ?? true;
  return {
    plugins: registry.pluginIds.filter(isNamed).map((id) => declarePlugin(id, registry)),
    formats: [...registry.formats].filter(([id]) => isNamed(id)).map(declareFormat),
  };
}

function declareFormat([id, format]: [string, Format]): FormatDeclaration {
  const { version, description, extensions, read, write, mesh } = format;
  const bits = [...new Set(extensions.flatMap((extension) => depthsOf(format, extension)))].sort((a, b) => a - b);
  return {
    id,
    version,
    description,
    extensions,
    read: read && { props: declareProps(read.props) },
    write: write && {
      props: declareProps({ ...write.props, ...commonWriteProps }),
      bits,
      ...(write.inputs && { inputs: write.inputs }),
    },
    ...(mesh && { mesh: true }),
  };
}

function declarePlugin(id: string, registry: Registry): PluginDeclaration {
  const plugin = registry.findPlugin(id) as Plugin;
  const { version, description, example, suffix, format, deprecated, thumbnail, inputs = {} } = plugin;
  const title = plugin.title ?? plugin.id.replace(/^./, (letter) => letter.toUpperCase()).replaceAll("-", " ");
  const results = Object.entries(resultsOf(plugin)).map(
    ([name, { description }]) => [name, { kind: fixedKind(plugin, name), description }] as const,
  );
  const kind = fixedKind(plugin, results[0]?.[0]);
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
    props: declareProps(registry.propsOf(plugin)),
    kind,
    results: plugin.results && Object.fromEntries(results),
    thumbnail: thumbnail?.startsWith("data:image/") ? thumbnail : registry.originOf(plugin).thumbnail,
  };
}
