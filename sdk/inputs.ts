import type { Kind } from "./description.js";

/**
 * What lies beyond an edge that does not tile. `clamp` repeats the last pixel, and `clear` is zero.
 * `extrapolate` continues the last slope for `at()`, which makes a central difference one-sided.
 */
export type Edge = "clamp" | "extrapolate" | "clear";

export interface InputOptions {
  readonly description?: string;
  /** The input may be left unconnected, and is then `undefined`. */
  readonly optional?: boolean;
  /** A constant, such as `1` or `"#ffffff"`, to use when nothing is connected. */
  readonly default?: number | string;
  /** Default: `clamp`. */
  readonly edge?: Edge;
  /** Set to false to receive the map at its own size, whatever its aspect, and read it with `sample()`. */
  readonly resample?: boolean;
}

/** The declaration of an input with `N` components per pixel. Made by {@link input}. */
export interface Input<N extends number = number, Optional extends boolean = boolean> extends InputOptions {
  readonly kind: Kind | "any";
  /** Absent when the plugin takes grey or RGB as it comes. */
  readonly components?: N;
  readonly optional: Optional;
  /** Whether colours arrive in the plugin's `space`, and normals as vectors in its `coords`. */
  readonly decoded: boolean;
  /** Whether it takes any number of maps. */
  readonly list?: boolean;
}

export type Inputs = Readonly<Record<string, Input>>;

/** `Value`; a list of them for a list; or `undefined` too for an optional input. */
export type Connected<I extends Input, Value> = I extends { readonly list: true }
  ? readonly Value[]
  : I["optional"] extends false
    ? Value
    : Value | undefined;

/** The components per pixel of an input. */
export type ComponentsOf<I extends Input> = NonNullable<I["components"]>;

type IsOptional<O> = O extends { readonly optional: true } ? true : false;
type Components<O> = O extends { readonly components: infer N extends 2 | 3 }
  ? N
  : O extends { readonly components: "all" }
    ? number
    : 1;

function declare<N extends number, Optional extends boolean>(
  kind: Input["kind"],
  components: number | undefined,
  decoded: boolean,
  options: InputOptions = {},
): Input<N, Optional> {
  return { ...options, kind, components, decoded, optional: options.optional ?? false } as Input<N, Optional>;
}

/** Declares a plugin's inputs. The first one declared gives the result its size, alpha and description. */
export const input = {
  /** One number per pixel. A colour image gives the luma of its stored values. */
  height: <const O extends InputOptions = InputOptions>(options?: O) =>
    declare<1, IsOptional<O>>("height", 1, false, options),

  /** RGB in the plugin's `space`, which is linear light unless it says otherwise. */
  color: <const O extends InputOptions = InputOptions>(options?: O) =>
    declare<3, IsOptional<O>>("color", 3, true, options),

  /** A vector in the plugin's `coords`, which is OpenGL unless it says otherwise. Not renormalised. */
  normal: <const O extends InputOptions = InputOptions>(options?: O) =>
    declare<3, IsOptional<O>>("normal", 3, true, options),

  /** Stored values of any map: one number by default; with `components`, red and green, RGB, or `"all"` as it comes. */
  data: <const O extends InputOptions & { readonly components?: 1 | 2 | 3 | "all" } = InputOptions>(options?: O) =>
    declare<Components<O>, IsOptional<O>>(
      "data",
      options?.components === "all" ? undefined : (options?.components ?? 1),
      false,
      options,
    ),

  /**
   * Any kind, grey or RGB as it comes. A file behind it takes the kind that later steps want.
   * Values are as stored; with `decoded`, colours and normals arrive as they would at their own inputs.
   */
  any: <const O extends InputOptions & { readonly decoded?: boolean } = InputOptions>(options?: O) =>
    declare<number, IsOptional<O>>("any", undefined, options?.decoded ?? false, options),

  /** Any number of maps, each as `item` declares it. It needs at least one unless `item` is optional. */
  list: <I extends Input>(item: I): I & { readonly list: true } => ({ ...item, list: true }),
};
