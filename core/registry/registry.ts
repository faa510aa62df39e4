import type { Kind } from "../../sdk/description.js";
import type { Format } from "../../sdk/format.js";
import type { Plugin } from "../../sdk/plugin.js";
import type { Prop, Props } from "../../sdk/props.js";
import type { Tasks } from "../../sdk/tasks.js";
import { toolboxTasks } from "../../sdk/toolbox/tasks.js";
import { invalid, type Problem, TexmillError } from "../base/errors.js";
import type { TaskHandle } from "../base/platform.js";
import { quote } from "../base/wording.js";
import { checkDefinition } from "./check.js";
import { type Definition, isFormat } from "./definitions.js";
import { fixedKind, resultsOf } from "./sockets.js";

/** Where a definition came from. */
export interface Origin {
  /** The path of the module that exports it, from which other threads load its tasks. */
  readonly module?: string | undefined;
  /** The same, as the user is shown it. */
  readonly file?: string | undefined;
  /** The hash of the files that its code comes from. */
  readonly codeHash?: string | undefined;
  /** Its thumbnail as a data URL, where it names a file. */
  readonly thumbnail?: string | undefined;
  /** For a plugin that is a project: that project, as the plan knows it. */
  readonly project?: object | undefined;
  /** Built-ins are checked by the tests, which spares every start the cost. */
  readonly builtIn?: boolean;
}

/** In front of an id, it names the built-in, even where an outside plugin has taken that id. */
export const BUILT_IN = "texmill:";

/** The plugins and formats that a run can use. */
export class Registry {
  readonly formats: Map<string, Format>;
  /** What the user should know of every run: which built-ins have been replaced, and slips in plugins' code. */
  readonly notes: Problem[];
  readonly warnings: Problem[];
  /** The plugin objects whose code has not been looked at yet. */
  readonly unchecked: Plugin[] = [];
  /** The definitions that are not built in, in the order in which they were added. */
  readonly outside: Definition[];
  /** A function stands for a built-in that has not been needed yet. */
  private readonly plugins: Map<string, Plugin | (() => Plugin)>;
  private readonly origins: Map<Definition, Origin>;
  private readonly readerProps = new Map<Plugin, Props>();

  /** Starts as a copy of `base`, so that one project's plugins are not another's. */
  constructor(base?: Registry) {
    this.plugins = new Map(base?.plugins);
    this.formats = new Map(base?.formats);
    this.notes = [...(base?.notes ?? [])];
    this.warnings = [...(base?.warnings ?? [])];
    this.outside = [...(base?.outside ?? [])];
    this.origins = new Map(base?.origins);
  }

  get pluginIds(): string[] {
    return [...this.plugins.keys()];
  }

  /** Adds a built-in plugin that is fetched on first use. */
  defer(id: string, fetch: () => Plugin): void {
    this.plugins.set(id, fetch);
  }

  add(definition: Definition, origin: Origin = {}): void {
    if (this.origins.has(definition)) return;
    const place = () => ({ file: origin.file, plugin: definition?.id });
    const mistakes = origin.builtIn || origin.project ? [] : checkDefinition(definition);
    if (mistakes.length > 0) {
      const lead = typeof definition?.id === "string" ? `The plugin ${quote(definition.id)}` : "A plugin";
      throw new TexmillError(
        "invalid",
        mistakes.map((text) => ({ ...place(), message: `${lead} is declared wrongly. ${text}` })),
      );
    }
    const table: Map<string, unknown> = isFormat(definition) ? this.formats : this.plugins;
    const rival = isFormat(definition) ? this.formats.get(definition.id) : this.findPlugin(definition.id);
    // Were it refused, each new built-in would break the outside plugins that have its id.
    if (rival && this.originOf(rival).builtIn && !origin.builtIn) {
      table.delete(rival.id);
      table.set(BUILT_IN + rival.id, rival);
      const message = `The outside ${isFormat(definition) ? "format" : "plugin"} ${quote(rival.id)} takes the place of the built-in, which stays as ${quote(BUILT_IN + rival.id)}.`;
      this.notes.push({ ...place(), message });
    } else if (rival) {
      const { file } = this.originOf(rival);
      const holder = file ? `a plugin in ${file}` : "a registered plugin";
      throw invalid(`The id ${quote(definition.id)} is taken by ${holder}. Choose another id.`, place());
    }
    table.set(definition.id, definition);
    if (!origin.builtIn && !origin.file && !isFormat(definition)) this.unchecked.push(definition);
    if (!origin.builtIn) this.outside.push(definition);
    this.readerProps.clear();
    this.origins.set(definition, origin);
  }

  findPlugin(id: string): Plugin | undefined {
    const plugin = this.pluginAt(id);
    if (plugin || !id.startsWith(BUILT_IN)) return plugin;
    const unreplaced = this.pluginAt(id.slice(BUILT_IN.length));
    return unreplaced && this.originOf(unreplaced).builtIn ? unreplaced : undefined;
  }

  originOf(definition: Definition): Origin {
    return this.origins.get(definition) ?? {};
  }

  /** One of a definition's tasks, with the address at which other threads find it. */
  taskOf(owner: Definition, run: unknown): TaskHandle {
    const nameIn = (tasks: Tasks = {}) => Object.entries(tasks).find(([, task]) => task === run)?.[0];
    const [shared, name] = [nameIn(toolboxTasks), nameIn(owner.tasks)];
    if (shared) return { run, address: { module: undefined, owner: undefined, name: shared } };
    if (name === undefined)
      throw new TypeError("A task must be listed under `tasks`, so that other threads can find it.");
    const { module, builtIn } = this.originOf(owner);
    return { run, address: module || builtIn ? { module, owner: owner.id, name } : undefined };
  }

  /** The properties that a plugin accepts: its own, and the readers' options if it opens an image. */
  propsOf(plugin: Plugin): Props {
    const known = this.readerProps.get(plugin);
    if (known) return known;
    const { props = {}, inputs = {} } = plugin;
    if (!Object.values(props).some(({ type }) => type === "image")) return props;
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
    const converts = (plugin: Plugin) => {
      const { id, inputs = {}, output } = plugin;
      const kind = fixedKind(plugin, Object.keys(resultsOf(plugin))[0]);
      return (
        Object.values(inputs)[0]?.kind === from &&
        (kind || typeof output === "object" ? kind === to : id.startsWith(to))
      );
    };
    return this.pluginIds.filter((id) => converts(this.pluginAt(id) as Plugin));
  }

  private pluginAt(id: string): Plugin | undefined {
    const entry = this.plugins.get(id);
    if (typeof entry !== "function") return entry;
    const plugin = entry();
    this.plugins.set(id, plugin);
    this.origins.set(plugin, { builtIn: true });
    return plugin;
  }
}
