import type { Kind } from "../../sdk/description.js";
import type { Place, Problem } from "../base/errors.js";
import type { Listener } from "../base/listener.js";
import type { Allocator } from "../engine/buffers.js";
import type { Engine, Watcher } from "../engine/engine.js";
import type { Field } from "../engine/field.js";
import type { Encoding, MapValue } from "../maps/value.js";
import type { PlanContext } from "../plan/context.js";
import type { Call, CallDescription } from "../plan/describe.js";
import type { Constant } from "../registry/props.js";
import type { ImageKeeper } from "./kept-images.js";
import type { Lifecycle } from "./lifecycle.js";

/** What the plugins and formats of one run share. */
export interface InvokeContext extends PlanContext, Pick<Listener, "note" | "throwIfCancelled"> {
  readonly engine: Engine;
  readonly allocator: Allocator;
  readonly lifecycle: Lifecycle;
  readonly images?: ImageKeeper | undefined;
}

/** The same, while the run works on one map. */
export interface MapContext extends InvokeContext {
  readonly place: Place & { readonly map: string };
  /** The folder that paths in properties are relative to. */
  readonly base: string;
  /** Reports progress on this map, and throws if the run is cancelled. */
  readonly watch: Watcher;
  /** How many plugins are waiting for this one, having run it as a step. */
  readonly nesting?: number;
  /** Whether the run computes nothing after this map. */
  readonly isLast?: boolean;
}

/** One result of a call. Only a plugin with several names them. */
export interface Result {
  readonly name: string | undefined;
  readonly described: CallDescription;
  /** How it is to be read. */
  readonly encoding: Encoding;
}

/** A call whose inputs are ready for the plugin. */
export interface Invocation extends Call {
  readonly inputs: Readonly<Record<string, MapValue>>;
  /** All that it has, and those that are needed. */
  readonly results: readonly [Result, ...Result[]];
  readonly wanted: readonly Result[];
  readonly ifNaN: Problem;
}

/** Runs one plugin on maps, and gives these of its results. */
export type Invoke = (
  call: Call,
  given: Readonly<Record<string, MapValue | Constant>>,
  context: MapContext,
  wanted: readonly (string | undefined)[],
) => Promise<MapValue[]>;

/** What a kernel or process made. */
export interface Made extends Pick<MapValue, "field" | "encoding"> {
  /** Where a source has added to it. */
  readonly description?: MapValue["description"];
  /** The kind that its values turn out to be of, where that may not be the described one. */
  readonly kind?: Kind | undefined;
  /** The first input, where it has been stored along the way. */
  readonly first?: Field | undefined;
}
