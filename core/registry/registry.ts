import type { Kind } from "../../sdk/description.js";
import type { Format } from "../../sdk/format.js";
import type { Plugin } from "../../sdk/plugin.js";
import type { Prop, Props } from "../../sdk/props.js";
import type { JobOptions } from "../engine/pool.js";
import { invalid, TexmillError } from "../errors.js";
import { shown } from "../platform/paths.js";
import { quote } from "../wording.js";
import { checkDefinition } from "./check.js";
import { type Definition, isFormat } from "./definitions.js";

/** Where a definition came from. */
export interface Origin {
  /** The path of the module that exports it, from which other threads load its tasks. */
  readonly module?: string | undefined;
  /** The hash of the files that its code comes from. */
  readonly codeHash?: string | undefined;
  /** Built-ins are checked by the tests, which spares every start the cost. */
  readonly builtIn?: boolean;
}

/** The plugins and formats that a run can use. */
export class Registry {
  readonly plugins: Map<string, Plugin>;
  readonly formats: Map<string, Format>;
  private readonly origins: Map<Definition, Origin>;
  private readonly readerProps = new Map<Plugin, Props>();

  /** Starts as a copy of `base`, so that one project's plugins are not another's. */
  constructor(base?: Registry) {
    this.plugins = new Map(base?.plugins);
    this.formats = new Map(base?.formats);
    this.origins = new Map(base?.origins);
  }

  add(definition: Definition, origin: Origin = {}): void {
    if (this.origins.has(definition)) return;
    const place = () => ({ file: origin.module && shown(origin.module), plugin: definition?.id });
    const mistakes = origin.builtIn ? [] : checkDefinition(definition);
    if (mistakes.length > 0) {
      const lead = typeof definition?.id === "string" ? `The plugin ${quote(definition.id)}` : "A plugin";
      throw new TexmillError(
        "invalid",
        mistakes.map((text) => ({ ...place(), message: `${lead} is declared wrongly. ${text}` })),
      );
    }
    const table: Map<string, Definition> = isFormat(definition) ? this.formats : this.plugins;
    const rival = table.get(definition.id);
    if (rival) {
      const { builtIn, module } = this.originOf(rival);
      const holder = builtIn ? "a built-in" : module ? `a plugin in ${shown(module)}` : "a registered plugin";
      throw invalid(`The id ${quote(definition.id)} is taken by ${holder}. Choose another id.`, place());
    }
    table.set(definition.id, definition);
    this.readerProps.clear();
    this.origins.set(definition, origin);
  }

  originOf(definition: Definition): Origin {
    return this.origins.get(definition) ?? {};
  }

  /** One of a definition's tasks, with the address at which other threads find it. */
  taskOf(owner: Definition, run: unknown): JobOptions["task"] {
    const name = Object.entries(owner.tasks ?? {}).find(([, task]) => task === run)?.[0];
    if (name === undefined)
      throw new TypeError("A task must be listed under `tasks`, so that other threads can find it.");
    const { module, builtIn } = this.originOf(owner);
    return { run, address: module || builtIn ? { module, owner: owner.id, name } : undefined };
  }

  /** The properties that a plugin accepts: its own, and the readers' options if it opens an image. */
  propsOf(plugin: Plugin): Props {
    const { props = {}, inputs = {} } = plugin;
    if (!Object.values(props).some(({ type }) => type === "image")) return props;
    const known = this.readerProps.get(plugin);
    if (known) return known;
    const all: Record<string, Prop> = { ...props };
    for (const { id, read } of this.formats.values()) {
      for (const [name, { default: _, ...option }] of Object.entries(read?.props ?? {})) {
        if (!Object.hasOwn(inputs, name)) all[name] ??= { ...option, optional: true, group: `${id} files` } as Prop;
      }
    }
    this.readerProps.set(plugin, all);
    return all;
  }

  /** The ids of the plugins that turn a map of one kind into another. */
  converters(from: Kind, to: Kind): string[] {
    // An output that is a function does not show its kind, but a plugin is often named for what it makes.
    const converts = ({ id, inputs = {}, output }: Plugin) =>
      Object.values(inputs)[0]?.kind === from && (typeof output === "object" ? output.kind === to : id.startsWith(to));
    return [...this.plugins.values()].filter(converts).map(({ id }) => id);
  }
}
