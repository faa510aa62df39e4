import type { Coords, Description, Kind, Space } from "./description.js";
import type { ComponentsOf, Connected, Inputs } from "./inputs.js";
import type { Sampler } from "./kernel/sampler.js";
import type { KernelResult, Pixel } from "./kernel/trace.js";
import type { ProcessContext, ProcessResult } from "./process.js";
import type { Props, PropValues } from "./props.js";
import type { Returned } from "./results.js";
import type { Tasks } from "./tasks.js";
import { sdkVersion } from "./version.js";

/** What a plugin changes in its result's description. The rest comes from its first image input. */
export type Output = { readonly [K in Exclude<keyof Description, "georeference">]?: Description[K] | undefined } & {
  /**
   * By default a result of the first input's size keeps its place, but its values no longer count as elevations.
   * `true` says that it covers the same ground in the same unit of height, at any size. `false` drops the place.
   */
  readonly georeference?: Description["georeference"] | boolean;
  /** Set to false to drop the first input's alpha, which otherwise passes through. */
  readonly alpha?: boolean;
  /** What a black mask leaves where the kinds differ. Default: 0, or flat for a normal. */
  readonly neutral?: number;
  /** Saved with no further step, the values are written as they are, whatever the colour space. */
  readonly verbatim?: boolean;
};

export interface OutputContext<I extends Inputs = Inputs, P extends Props = Props> {
  readonly inputs: { readonly [K in keyof I]: Connected<I[K], Description> };
  readonly props: PropValues<P>;
  /** The kind that later steps read this map as, where they say. A source may adopt it. */
  readonly readAs: Kind | undefined;
  /** Tells the user of something that may be wrong, when the plugin runs. */
  warn(message: string): void;
}

export interface KernelContext<I extends Inputs = Inputs, P extends Props = Props, R extends string = never>
  extends Pixel {
  readonly inputs: { readonly [K in keyof I]: Connected<I[K], Sampler<ComponentsOf<I[K]>>> };
  readonly props: PropValues<P>;
  /** The description of the result. With several, a kernel is called for each, and this is the one in hand. */
  readonly output: Description;
  /** Those of its `results` that are needed. */
  readonly wanted: ReadonlySet<R>;
}

/** A map plugin. It has either a `kernel` or a `process`. `R` names its results, if it has several. */
export interface Plugin<I extends Inputs = Inputs, P extends Props = Props, R extends string = never> {
  /** Lower-case words joined by hyphens. */
  readonly id: string;
  /** Raise it when the properties change, and add a `migrate`. */
  readonly version: number;
  /** One sentence, shown in lists. */
  readonly description: string;
  /** A name for menus. Default: made from the id. */
  readonly title?: string;
  /** The heading it is listed under, such as `height` or `adjust`. */
  readonly family?: string;
  /** Words for `texmill apply` that show it off, such as `height.png normal relief=3%`. */
  readonly example?: string;
  /** A small picture of what it does, for menus: a `data:image/` URL, or the path of an image beside its module. */
  readonly thumbnail?: string;
  /** What to append to a file's name when saving the result, such as `_normal`. */
  readonly suffix?: string;
  /** The id of the format to save the result in when a path has no extension. Default: `png`. */
  readonly format?: string;
  /** What to use instead. The plugin still runs, with a warning. */
  readonly deprecated?: string;
  /** The lowest SDK version it works with. Default: the one it was defined with. */
  readonly sdk?: number;

  readonly inputs?: I;
  readonly props?: P;
  /** The system of the normals it receives and returns. Default: `opengl`. */
  readonly coords?: Coords;
  /** The space of the colours it receives and returns, properties included. Default: `linear`. */
  readonly space?: Space;
  /** What it changes in the description. An error thrown here is reported as a mistake in the project. */
  readonly output?: Output | Describe<I, P>;

  /** Several maps by name, each with what it changes beyond `output`. The first is the default. */
  readonly results?: { readonly [Name in R]: (Output & { readonly description?: string }) | Describe<I, P> };

  /** For each property that has no effect with these others: what overrules it. A user who has set it gets a warning. */
  ignores?(context: Omit<OutputContext<I, P>, "warn">): { readonly [K in keyof P]?: string | false | undefined };

  /** One pixel's formula. The host calls it once for the same properties and descriptions, and compiles it to SIMD. */
  kernel?(context: KernelContext<I, P, NoInfer<R>>): Returned<NoInfer<R>, KernelResult>;
  /** Plain code over the whole map. */
  process?(
    context: ProcessContext<I, P, NoInfer<R>>,
  ): Returned<NoInfer<R>, ProcessResult> | Promise<Returned<NoInfer<R>, ProcessResult>>;
  /** The functions that `process` hands to `parallel`. */
  readonly tasks?: Tasks;

  /** Called before the first use. */
  initialize?(): void | Promise<void>;
  /** Called once for each `initialize`, after failure and cancellation too. */
  shutdown?(): void | Promise<void>;
  /** Turns the properties saved with an older version into today's. */
  migrate?(props: Record<string, unknown>, fromVersion: number): Record<string, unknown>;
}

type Code = "output" | "results" | "ignores" | "kernel" | "process";

/** A plugin of whatever inputs, properties and results. */
export type AnyPlugin = Omit<Plugin, Code> & { readonly [Key in Code]?: object | undefined };

/** Written as a method, so that a plugin with known inputs is assignable to a plain `Plugin`. */
type Describe<I extends Inputs, P extends Props> = {
  describe(context: OutputContext<I, P>): Output | Promise<Output>;
}["describe"];

/** Declares a plugin, inferring the types of its inputs and properties. */
export function definePlugin<
  const I extends Inputs = Record<never, never>,
  const P extends Props = Record<never, never>,
  R extends string = never,
>(plugin: Plugin<I, P, R>): Plugin<I, P, R> {
  return { sdk: sdkVersion, ...plugin };
}
