import type { Coords, Size, Tile } from "./description.js";
import type { ImageFile, SourceFiles } from "./files.js";
import type { MeshFile, PropFiles } from "./mesh.js";

/** Red, green, blue and straight alpha in 0..1. A plugin receives it in its own `space`. */
export type Color = readonly [r: number, g: number, b: number, a: number];

/** Colour stops, by rising position. */
export type Gradient = readonly { readonly position: number; readonly color: Color }[];

/** Control points, by rising `x`. */
export type Curve = readonly { readonly x: number; readonly y: number }[];

/** Pixels (`3`, `"3px"`) or a share of the map's width (`"0.5%"`). */
export type Length = number | `${number}px` | `${number}%`;

interface Options<Default> {
  /** One sentence, shown in help, editors and the reference. */
  readonly description: string;
  /** Without a default, the property is required unless it is `optional`. */
  readonly default?: Default;
  /** The property may be left out, and is then `undefined`. */
  readonly optional?: boolean;
  /** A heading to show related properties under. */
  readonly group?: string;
}

interface Limits {
  readonly min?: number;
  readonly max?: number;
  /** The useful range for a slider, where it is narrower than the legal one. */
  readonly slider?: readonly [number, number];
}

/** The options of each kind of property. */
interface PropOptions {
  number: Options<number> & Limits;
  integer: Options<number> & Limits;
  length: Options<Length | "auto"> & Limits & { readonly auto?: boolean };
  angle: Options<number> & Limits;
  boolean: Options<boolean>;
  choice: Options<string | number> & { readonly choices: readonly (string | number)[] };
  color: Options<string | number>;
  vector: Options<readonly number[]> & Limits & { readonly length: 2 | 3 | 4 };
  range: Options<readonly [number, number]> & Limits;
  size: Options<`${number}x${number}` | number>;
  coords: Options<Coords | "auto"> & { readonly auto?: boolean };
  tile: Options<Tile | "auto"> & { readonly auto?: boolean };
  gradient: Options<string> & { readonly presets?: Readonly<Record<string, string>> };
  curve: Options<string>;
  file: Options<string> & { readonly open?: (path: string, files: SourceFiles) => unknown };
  image: Options<string>;
  images: Options<string>;
  text: Options<string> & { readonly maxLength?: number; readonly multiline?: boolean };
  lines: Options<string | readonly string[]>;
}

type PropType = keyof PropOptions;

/** A property's declaration: plain data, told apart by `type`. */
export type PropDeclaration = { [T in PropType]: PropOptions[T] & { readonly type: T } }[PropType];

/** A declaration whose value reaches the plugin as a `Value`. Made by {@link prop}. */
export type Prop<Value = unknown> = PropDeclaration & {
  /** Carries the type only; never set. */
  readonly value?: readonly [Value];
};

export type Props = Readonly<Record<string, Prop>>;

/** The values a plugin receives for its declared properties. */
export type PropValues<P extends Props> = { readonly [K in keyof P]: NonNullable<P[K]["value"]>[0] };

type OrUndefined<O, Value> = O extends { readonly optional: true } ? Value | undefined : Value;
type OrAuto<O, Value> = O extends { readonly auto: true } ? Value | "auto" : Value;
/** Makes a misspelt option a type error, which a generic argument alone would let through. */
type Exactly<O, T extends PropType> = O & { readonly [K in Exclude<keyof O, keyof PropOptions[T]>]: never };
type Tuple = { 2: readonly [number, number]; 3: readonly [number, number, number]; 4: Color };

function declare<Value>(type: PropType, options: object): Prop<Value> {
  return { ...options, type } as Prop<Value>;
}

const plain =
  <T extends PropType, Value>(type: T) =>
  <const O extends PropOptions[T]>(options: Exactly<O, T>) =>
    declare<OrUndefined<O, Value>>(type, options);

/** Declares a plugin's properties. One declaration drives validation, CLI words, help, the schema and controls. */
export const prop = {
  number: plain<"number", number>("number"),
  integer: plain<"integer", number>("integer"),
  /**
   * Written in pixels or as a share of the width; received in pixels. `min` and `max` are pixels.
   * With `auto: true`, also the word `auto`.
   */
  length: <const O extends PropOptions["length"]>(options: Exactly<O, "length">) =>
    declare<OrUndefined<O, OrAuto<O, number>>>("length", options),
  /** Degrees. */
  angle: plain<"angle", number>("angle"),
  boolean: plain<"boolean", boolean>("boolean"),
  /** One of `choices`, written in any letter case. */
  choice: <const O extends PropOptions["choice"]>(options: Exactly<O, "choice">) =>
    declare<OrUndefined<O, O["choices"][number]>>("choice", options),
  /** `#rgb`, `#rrggbb`, `#rrggbbaa`, a grey number, or `r,g,b[,a]` in 0..1; all in sRGB. */
  color: plain<"color", Color>("color"),
  /** `length` numbers, such as `0.5,0.5,1`. */
  vector: <const O extends PropOptions["vector"]>(options: Exactly<O, "vector">) =>
    declare<OrUndefined<O, Tuple[O["length"]]>>("vector", options),
  /** `low,high`. */
  range: plain<"range", readonly [low: number, high: number]>("range"),
  /** `WxH` in pixels, or one number for a square. */
  size: plain<"size", Size>("size"),
  /** A coordinate system; with `auto: true`, also the word `auto`. */
  coords: <const O extends PropOptions["coords"]>(options: Exactly<O, "coords">) =>
    declare<OrUndefined<O, OrAuto<O, Coords>>>("coords", options),
  /** Tiling axes; with `auto: true`, also the word `auto`. */
  tile: <const O extends PropOptions["tile"]>(options: Exactly<O, "tile">) =>
    declare<OrUndefined<O, OrAuto<O, Tile>>>("tile", options),
  /** Stops such as `0:#000000,1:#ffffff`, or the name of one of `presets`. */
  gradient: plain<"gradient", Gradient>("gradient"),
  /** Points such as `0:0,0.5:0.7,1:1`. */
  curve: plain<"curve", Curve>("curve"),
  /**
   * A path relative to the project; received as the absolute path of a file that exists, or as what `open` makes of it.
   * Reading in `open` also works on files in memory, and lets the host see the further files that this one names.
   */
  file: <const O extends PropOptions["file"]>(options: Exactly<O, "file">) =>
    declare<OrUndefined<O, O extends { readonly open: (...args: never[]) => infer V } ? Awaited<V> : string>>(
      "file",
      options,
    ),
  /** The path of an image in any registered format. The plugin also accepts the readers' properties. */
  image: plain<"image", ImageFile>("image"),
  /** Images named by a glob, in the natural order of their names, or by a list of paths. */
  images: plain<"images", readonly ImageFile[]>("images"),
  /** The path of a 3D model in any registered format. */
  mesh: <const O extends PropOptions["image"]>(options: Exactly<O, "image">) =>
    declare<OrUndefined<O, MeshFile>>("file", {
      ...options,
      open: (path: string, files: PropFiles) => files.openMesh(path),
    }),
  text: plain<"text", string>("text"),
  /** A list of short texts. Each is also split at line ends and semicolons, and trimmed; empty ones are left out. */
  lines: plain<"lines", readonly string[]>("lines"),
};
