import type { Plugin } from "../../sdk/plugin.js";
import type { Engine, Watcher } from "../engine/engine.js";
import type { Lease } from "../engine/store.js";
import type { Place, Problem } from "../errors.js";
import type { Confinement } from "../files/confinement.js";
import type { Registry } from "../registry/registry.js";

/** What everything in one run shares. */
export interface RunContext {
  readonly registry: Registry;
  readonly engine: Engine;
  readonly lease: Lease;
  readonly maxPixels: number;
  readonly confinement: Confinement | undefined;
  /** Makes sure that a plugin has been initialized. */
  initialize(plugin: Plugin): Promise<void>;
  /** Names the work whose code is about to run, in case it never returns. */
  enter(work: Place): void;
  throwIfCancelled(): void;
  warn(problem: Problem): void;
  note(problem: Problem): void;
}

/** A run's context while it works on one map. */
export interface MapContext extends RunContext {
  readonly place: Place & { readonly map: string };
  /** The folder that paths in properties are relative to. */
  readonly base: string;
  /** Reports progress on this map, and throws if the run is cancelled. */
  readonly watch: Watcher;
  /** How many plugins are waiting for this one, having run it as a step. */
  readonly nesting?: number;
}
