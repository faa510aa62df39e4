import type { Bits, Coords } from "texmill/sdk";
import * as z from "zod/mini";
import { invalid, TexmillError } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import { explainShape } from "../../core/base/shapes.js";
import { quote, suggest } from "../../core/base/wording.js";
import { readJson } from "../../core/project/load.js";
import { locator } from "../../core/project/positions.js";
import { needText } from "../options.js";
import builtIn from "./engines.json" with { type: "json" };

/** The maps that a material has, or that can be worked out for it. */
export const MATERIAL_MAPS = [
  "basecolor",
  "normal",
  "height",
  "occlusion",
  "roughness",
  "smoothness",
  "metallic",
  "emission",
] as const;
export type MaterialMap = (typeof MATERIAL_MAPS)[number];

/** The formats that it imports, by their ids: `true`, or the values of `compression` that it takes. */
type Formats = Readonly<Record<string, true | readonly string[]>>;

const SIDECARS = ["godot", "three", "unity"] as const;

export interface EngineOutput {
  /** One of the material's maps, or with `channels` the id of a packed one. */
  readonly map: string;
  /** The file's name without its extension. `${name}` is the material's, and `${Name}` the same in PascalCase. */
  readonly file: string;
  readonly channels?: readonly (MaterialMap | number)[];
  /** Leaves alpha out, for an engine that multiplies every texture by it. */
  readonly opaque?: boolean;
  /** Default: 16 for height where the format has it, and 8 for the rest. */
  readonly bits?: Bits;
  readonly write?: Readonly<Record<string, unknown>>;
  /** Where this map differs from the engine's. */
  readonly formats?: Formats;
}

/** What an engine wants of a material. */
export interface Engine {
  readonly description?: string;
  readonly coords: Coords;
  readonly preview?: "gltf";
  /** The files that tell the engine what each map is. */
  readonly sidecar?: (typeof SIDECARS)[number];
  /** What the user must set in the engine. */
  readonly note?: string;
  /** Any other is a warning. Default: all. */
  readonly formats?: Formats;
  readonly outputs: readonly EngineOutput[];
}

/** The engines that `make` knows by name. */
export const engines: ReadonlyMap<string, Engine> = new Map(Object.entries(builtIn) as [string, Engine][]);

/** The shape of a user's own engine. Each error text completes "must be". */
function createEngineSchema() {
  const names = MATERIAL_MAPS.join(", ");
  const channel = z.union([z.enum(MATERIAL_MAPS), z.number()], `a number or one of ${names}`);
  const count = "a list of 3 or 4 channels";
  const takes = z.union([z.literal(true), z.array(z.string())], "true, or a list of compressions");
  const formats = z.optional(z.record(z.string(), takes, "an object"));
  const output = z.strictObject(
    {
      map: z.string("text"),
      file: z.string("text").check(z.minLength(1, "a file's name")),
      channels: z.optional(z.array(channel, count).check(z.minLength(3, count), z.maxLength(4, count))),
      opaque: z.optional(z.boolean("true or false")),
      bits: z.optional(z.literal([8, 16, 32], "8, 16 or 32")),
      write: z.optional(z.record(z.string(), z.unknown(), "an object")),
      formats,
    },
    "an object",
  );
  const isMaterialMap = (map: string) => MATERIAL_MAPS.some((name) => name === map);
  const sound = output.check(
    z.refine(({ map, channels }) => isMaterialMap(map) === !channels, `one of ${names}, or another id with "channels"`),
  );
  return z.strictObject(
    {
      description: z.optional(z.string("text")),
      coords: z.string("a normal system such as opengl"),
      preview: z.optional(z.literal("gltf", '"gltf"')),
      sidecar: z.optional(z.enum(SIDECARS, `one of ${SIDECARS.join(", ")}`)),
      note: z.optional(z.string("text")),
      formats,
      outputs: z.array(sound, "a list").check(z.minLength(1, "a list of at least one output")),
    },
    "an object",
  );
}

/** A built-in engine by its name, or a user's own: a JSON file, or the same as an object. */
export async function findEngine(files: Files, given: string | Engine): Promise<Engine> {
  const read = async (name: string) => {
    if (files.stat(files.path.resolve(name)) || /\.jsonc?$/i.test(name))
      return readJson(files, files.path.resolve(name));
    throw invalid(
      `There is no engine ${quote(name)}. ${suggest(name, engines.keys())} A JSON file can describe another.`,
    );
  };
  const builtIn =
    typeof given === "object" ? undefined : engines.get(needText('"engine"', given, '"godot"').toLowerCase());
  if (builtIn) return builtIn;
  const { value, positions } = typeof given === "object" ? { value: given, positions: undefined } : await read(given);
  const problems = explainShape(createEngineSchema(), value).map(({ message, path, at }) => ({
    ...locator(positions)(path, at),
    message,
  }));
  if (problems.length > 0) throw new TexmillError("invalid", problems);
  return value as Engine;
}
