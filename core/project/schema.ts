import * as z from "zod/mini";

/** Each error text completes "must be". Numbers may be quoted, or come from a param, so they are checked later. */
export function createProjectSchema() {
  const text = z.string("text");
  const table = (value: z.ZodMiniType) => z.optional(z.record(z.string(), value, "an object"));
  const listOf = (item: z.ZodMiniType) => z.optional(z.array(item, "a list"));
  const number = z.optional(z.union([z.number(), z.string()], "a number"));
  const given = z.union([z.string(), z.number()]);
  const filter = { plugin: z.string("a plugin's id"), version: number, props: table(z.unknown()) };
  const map = z.strictObject(
    {
      ...filter,
      description: z.optional(text),
      inputs: table(z.union([given, z.array(given)], "a map's id, a number, a colour, or a list of them")),
      filters: listOf(z.strictObject(filter, "an object")),
      mask: z.optional(z.string("a map's id")),
    },
    "an object",
  );
  const output = z.strictObject(
    {
      map: z.string("a map's id"),
      path: z.optional(text),
      bits: number,
      inputs: table(z.string("a map's id")),
      write: table(z.unknown()),
    },
    "an object",
  );
  return z.strictObject(
    {
      $schema: z.optional(text),
      version: number,
      description: z.optional(text),
      plugins: listOf(text),
      studio: table(z.unknown()),
      params: table(z.union([z.string(), z.number(), z.boolean()], "text, a number, true or false")),
      maps: z.record(z.string(), map, "an object"),
      outputs: listOf(output),
    },
    "an object",
  );
}
