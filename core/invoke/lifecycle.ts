import type { Plugin } from "../../sdk/plugin.js";
import { blame, Mistakes, type Place } from "../base/errors.js";

/** Initializes each plugin before its first use, and shuts down each that was initialized. */
export class Lifecycle {
  private readonly started = new Map<Plugin, Promise<void>>();

  /** A failed `initialize` fails every later use, and still gets its `shutdown`, to undo what it began. */
  initialize(plugin: Plugin): Promise<void> {
    if (!plugin.initialize && !plugin.shutdown) return Promise.resolve();
    if (!this.started.has(plugin)) this.started.set(plugin, (async () => plugin.initialize?.())());
    return this.started.get(plugin) as Promise<void>;
  }

  /** In reverse order. One that throws does not keep the others from theirs. */
  async shutdown(enter: (work: Place) => void): Promise<void> {
    const mistakes = new Mistakes();
    const plugins = [...this.started.keys()].reverse();
    this.started.clear();
    for (const plugin of plugins) {
      try {
        enter({ plugin: plugin.id });
        await plugin.shutdown?.();
      } catch (error) {
        mistakes.addError(
          blame(error, "failed", `The plugin ${plugin.id} failed to shut down. `, { plugin: plugin.id }),
        );
      }
    }
    mistakes.throwIfAny();
  }
}
