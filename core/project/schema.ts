import * as z from "zod/mini";
import type { Bits } from "../../sdk/description.js";

/** The version of the project format that this texmill writes. */
export const PROJECT_VERSION = 1;

/** A plugin with its properties, run on a map's result. */
export interface ProjectFilter {
  readonly plugin: string;
  /** The version of the plugin that the properties were saved with. Default: the current one. */
  readonly version?: number | undefined;
  readonly props?: Readonly<Record<string, unknown>> | undefined;
}

export interface ProjectMap extends ProjectFilter {
  /** A remark for people. */
  readonly description?: string | undefined;
  /** For each input: a map's id, a number, or a colour such as `#ff8000`. */
  readonly inputs?: Readonly<Record<string, string | number>> | undefined;
  /** Run in order on the result, before the mask. */
  readonly filters?: readonly ProjectFilter[] | undefined;
  /** A map's id. White takes the result; black keeps the first input, or a neutral value where the kinds differ. */
  readonly mask?: string | undefined;
}

export interface ProjectOutput {
  readonly map: string;
  /** Default: the source's name with the plugin's suffix. */
  readonly path?: string | undefined;
  readonly bits?: Bits | undefined;
  /** The writer's options. */
  readonly write?: Readonly<Record<string, unknown>> | undefined;
}

/** The content of a project file. */
export interface Project {
  /** A remark for people. */
  readonly description?: string | undefined;
  readonly version?: number | undefined;
  /** Local files, folders or npm packages. */
  readonly plugins?: readonly string[] | undefined;
  /** Values used as `${name}` in properties, inputs and outputs. */
  readonly params?: Readonly<Record<string, string | number | boolean>> | undefined;
  readonly maps: Readonly<Record<string, ProjectMap>>;
  readonly outputs?: readonly ProjectOutput[] | undefined;
}

/** Each error text completes "must be". Numbers may be quoted, or come from a param, so they are checked later. */
export function createProjectSchema() {
  const text = z.string("text");
  const table = (value: z.ZodMiniType) => z.optional(z.record(z.string(), value, "an object"));
  const listOf = (item: z.ZodMiniType) => z.optional(z.array(item, "a list"));
  const number = z.optional(z.union([z.number(), z.string()], "a number"));
  const filter = { plugin: z.string("a plugin's id"), version: number, props: table(z.unknown()) };
  const map = z.strictObject(
    {
      ...filter,
      description: z.optional(text),
      inputs: table(z.union([z.string(), z.number()], "a map's id, a number or a colour")),
      filters: listOf(z.strictObject(filter, "an object")),
      mask: z.optional(z.string("a map's id")),
    },
    "an object",
  );
  const output = z.strictObject(
    { map: z.string("a map's id"), path: z.optional(text), bits: number, write: table(z.unknown()) },
    "an object",
  );
  return z.strictObject(
    {
      $schema: z.optional(text),
      version: number,
      description: z.optional(text),
      plugins: listOf(text),
      params: table(z.union([z.string(), z.number(), z.boolean()], "text, a number, true or false")),
      maps: z.record(z.string(), map, "an object"),
      outputs: listOf(output),
    },
    "an object",
  );
}
