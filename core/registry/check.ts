import * as z from "zod/mini";
import type { Format } from "../../sdk/format.js";
import type { Plugin } from "../../sdk/plugin.js";
import type { Props } from "../../sdk/props.js";
import { sdkVersion } from "../../sdk/version.js";
import { explainShape } from "../base/shapes.js";
import { quote } from "../base/wording.js";
import { type Definition, ID_PATTERN, isFormat } from "./definitions.js";
import { readerOf } from "./prop-schemas.js";
import { parseConstant, parseValue } from "./props.js";

function createSchemas() {
  const text = z.string("text").check(z.minLength(1, "text that is not empty"));
  const code = z.custom((value) => typeof value === "function", "a function");
  const camelCase = z.string().check(z.regex(/^[a-z][a-zA-Z\d]*$/, "named by one word in camelCase"));
  const stating = z.union([code, z.object({})], "an object or a function");
  const made = (by: string, key: string) =>
    z.optional(
      z.record(
        camelCase,
        z.custom((value) => typeof value === "object" && value !== null && key in value, `made with ${by}`),
        "an object",
      ),
    );
  const props = made("one of the prop functions", "type");
  const common = {
    id: z.string("text").check(z.regex(ID_PATTERN, "lower-case words joined by hyphens")),
    version: z.int("a whole number from 1").check(z.gte(1, "a whole number from 1")),
    description: text,
    sdk: z.optional(z.int("a whole number")),
    tasks: z.optional(z.record(z.string(), code, "an object of functions")),
  };
  const optional = (schema: z.ZodMiniType, ...keys: string[]) =>
    Object.fromEntries(keys.map((key) => [key, z.optional(schema)]));
  const plugin = z.strictObject({
    ...common,
    ...optional(text, "title", "family", "thumbnail", "example", "suffix", "format", "deprecated", "coords"),
    ...optional(code, "kernel", "process", "initialize", "shutdown", "migrate", "ignores"),
    inputs: made("one of the input functions", "decoded"),
    props,
    space: z.optional(z.enum(["srgb", "linear"], "srgb or linear")),
    output: z.optional(stating),
    results: z.optional(
      z
        .record(camelCase, stating, "an object")
        .check(z.refine((all) => Object.keys(all).length > 0, "at least one result")),
    ),
  });
  const depths = z.array(z.literal([8, 16, 32])).check(z.minLength(1));
  const channels = z.optional(
    z.array(z.literal([1, 2, 3, 4], "1, 2, 3 or 4"), "a list").check(z.minLength(1, "a list")),
  );
  const inputs = z.optional(z.record(z.string(), z.string("text"), "an object"));
  const format = z.strictObject({
    ...common,
    extensions: z.array(z.string("text").check(z.regex(/^\.[a-z\d]+$/, "in lower case, with its dot")), "a list"),
    read: z.optional(z.strictObject({ props, detect: z.optional(code), header: code, decode: code }, "an object")),
    mesh: z.optional(z.strictObject({ ...optional(code, "detect", "references"), read: code }, "an object")),
    write: z.optional(
      z.strictObject(
        { props, bits: z.union([code, depths], "a list of 8, 16 and 32"), channels, inputs, encode: code },
        "an object",
      ),
    ),
  });
  return { plugin, format };
}

let schemas: ReturnType<typeof createSchemas> | undefined;

function checkProps(props: Props = {}): string[] {
  return Object.entries(props).flatMap(([name, prop]) => {
    if (!prop.description) return [`The property ${quote(name)} needs a description.`];
    if (prop.type === "choice" && !prop.choices?.length) return [`The property ${quote(name)} needs choices.`];
    if (!readerOf(prop)) return [`The property ${quote(name)} has the unknown type ${quote(prop.type)}.`];
    const result = prop.default === undefined ? undefined : parseValue(prop, prop.default);
    return result && "error" in result ? [`The default of ${quote(name)} ${result.error}`] : [];
  });
}

function checkPlugin({ kernel, process, inputs = {}, props = {}, coords }: Plugin): string[] {
  const system = coords === undefined ? undefined : parseValue({ type: "coords", description: "" }, coords);
  return [
    ...(Boolean(kernel) === Boolean(process) ? ["It needs either a kernel or a process, and not both."] : []),
    ...(system && "error" in system ? [`"coords" ${system.error}`] : []),
    ...checkProps(props),
    ...Object.entries(inputs).flatMap(([name, input]) => {
      if (Object.hasOwn(props, name)) return [`${quote(name)} names both an input and a property. Rename one.`];
      const sound = input.default === undefined || parseConstant(input.default);
      return sound ? [] : [`The default of the input ${quote(name)} must be a number or a colour such as #ffffff.`];
    }),
  ];
}

function checkFormat({ read, write, mesh, extensions }: Format): string[] {
  return [
    ...(read || write || mesh ? [] : ["It needs a read, a write, or both, or else a mesh."]),
    ...(extensions.length > 0 ? [] : ["It needs at least one extension."]),
    ...checkProps(read?.props),
    ...checkProps(write?.props),
  ];
}

/** What is wrong with a declaration, a sentence for each mistake. */
export function checkDefinition(definition: Definition): string[] {
  if (typeof definition !== "object" || definition === null)
    return ["It must be made with definePlugin or defineFormat."];
  if ((definition.sdk ?? 0) > sdkVersion) {
    return [
      `It needs version ${definition.sdk} of the SDK, and this texmill has version ${sdkVersion}. Update texmill.`,
    ];
  }
  schemas ??= createSchemas();
  const shape = explainShape(isFormat(definition) ? schemas.format : schemas.plugin, definition);
  if (shape.length > 0) return shape.map(({ message }) => message);
  return isFormat(definition) ? checkFormat(definition) : checkPlugin(definition);
}
