// biome-ignore-all lint/suspicious/noThenProperty: it is JSON Schema's keyword
import type { Declarations, DeclaredProp, PluginDeclaration } from "../registry/declarations.js";
import { PROJECT_VERSION } from "./project.js";

type Schema = Readonly<Record<string, unknown>>;

/** Any value may be a `${param}`. */
const PARAM = { $ref: "#/definitions/param" };
const text = (description: string) => ({ type: "string", description });
const record = (properties: Schema, required: readonly string[] = []) => ({
  type: "object",
  properties,
  ...(required.length > 0 && { required }),
  additionalProperties: false,
});

/** The usual ways to write a value. A run accepts a few more, such as quoted numbers. */
function formsOf(prop: DeclaredProp): Schema[] {
  const limits = "min" in prop || "max" in prop ? { minimum: prop.min, maximum: prop.max } : {};
  const numbers = (count: number) => ({
    type: "array",
    items: { type: "number", ...limits },
    minItems: count,
    maxItems: count,
  });
  switch (prop.type) {
    case "number":
    case "angle":
      return [{ type: "number", ...limits }, PARAM];
    case "integer":
      return [{ type: "integer", ...limits }, PARAM];
    case "length":
      return [
        { type: "number", ...limits },
        { type: "string", pattern: "^-?[0-9.]+ ?(px|%)?$" },
        ...(prop.auto ? [{ const: "auto" }] : []),
        PARAM,
      ];
    case "boolean":
      return [{ type: "boolean" }, PARAM];
    case "choice":
      return [{ enum: prop.choices }, PARAM];
    case "tile":
    case "coords":
      return [{ enum: prop.words }, PARAM];
    case "color":
      return [
        { type: "string", format: "color-hex" },
        { type: "number", minimum: 0, maximum: 1 },
        { type: "array", items: { type: "number" } },
        PARAM,
      ];
    case "vector":
    case "range":
      return [numbers(prop.type === "range" ? 2 : prop.length), { type: "string" }];
    case "size":
      return [{ type: "string", pattern: "^[0-9]+(x[0-9]+)?$" }, { type: "integer", minimum: 1 }, numbers(2), PARAM];
    case "gradient":
    case "curve":
      return [
        { type: "string", ...(prop.words?.length && { examples: prop.words }) },
        { type: "array", minItems: 2 },
      ];
    case "lines":
    case "images":
      return [{ type: "string" }, { type: "array", items: { type: "string" } }];
    case "file":
    case "image":
      return [{ type: "string" }];
    case "text":
      return [{ type: "string" }, { type: "number" }];
  }
}

function propsSchema(props: Readonly<Record<string, DeclaredProp>>): Schema {
  const entries = Object.entries(props);
  return record(
    Object.fromEntries(
      entries.map(([name, prop]) => [
        name,
        { description: prop.description, default: prop.default, anyOf: formsOf(prop) },
      ]),
    ),
    entries.filter(([, prop]) => prop.default === undefined && !prop.optional).map(([name]) => name),
  );
}

const idsOf = ({ id, results = {} }: PluginDeclaration) => [id, ...Object.keys(results).map((name) => `${id}.${name}`)];

/** What holds once `plugin` is this one's id. Properties saved with an older version are for `migrate` to judge. */
function pluginRule(plugin: PluginDeclaration): Schema {
  const { version, inputs, props } = plugin;
  const named = Object.entries(inputs).map(([name, { description, list }]) => [
    name,
    { type: ["string", "number", ...(list ? ["array"] : [])], description },
  ]);
  return {
    if: { properties: { plugin: { enum: idsOf(plugin) }, version: { const: version } }, required: ["plugin"] },
    then: { properties: { inputs: record(Object.fromEntries(named)), props: propsSchema(props) } },
  };
}

/** A JSON Schema of project files, which gives editors completion for every plugin's inputs and properties. */
export function projectSchema({ plugins, formats }: Declarations): Schema {
  const call = {
    plugin: {
      description: "The plugin's id.",
      anyOf: [
        ...plugins.flatMap((plugin) => idsOf(plugin).map((id) => ({ const: id, description: plugin.description }))),
        { type: "string" },
      ],
    },
    version: { type: "integer", minimum: 1, description: "The plugin version that the properties were saved with." },
    props: { type: "object", description: "The plugin's properties." },
  };
  const rules = [{ $ref: "#/definitions/plugins" }];
  const map = {
    ...call,
    description: text("A remark for people."),
    inputs: { type: "object", description: "For each input: a map's id, a number, a colour, or a list of them." },
    filters: {
      type: "array",
      description: "Plugins to run on the result.",
      items: { ...record(call, ["plugin"]), allOf: rules },
    },
    mask: text("A map's id. White takes the result; black keeps the first input, or a neutral value."),
  };
  const output = {
    map: text("The id of the map to write."),
    path: text("The file to write. Its extension chooses the format."),
    bits: { description: "The depth. Default: the map's own.", anyOf: [{ enum: [8, 16, 32] }, PARAM] },
    inputs: {
      type: "object",
      additionalProperties: { type: "string" },
      description: "Further maps that the format consults.",
    },
    write: { type: "object", description: "The format's options." },
  };
  const writers = formats.flatMap(({ extensions, write }) => {
    const path = { pattern: `\\.(${extensions.map((extension) => extension.slice(1)).join("|")})$` };
    return write
      ? [
          {
            if: { properties: { path }, required: ["path"] },
            then: { properties: { write: propsSchema(write.props) } },
          },
        ]
      : [];
  });
  const project = {
    $schema: { type: "string" },
    version: { const: PROJECT_VERSION, description: "The version of the project format." },
    description: text("A remark for people."),
    studio: { type: "object", description: "What the studio remembers, such as where nodes lie." },
    plugins: {
      type: "array",
      items: { type: "string" },
      description: "Files, folders or npm packages of plugins, or projects.",
    },
    params: {
      type: "object",
      additionalProperties: { type: ["string", "number", "boolean"] },
      description: "Values to use as ${name}.",
    },
    maps: {
      type: "object",
      additionalProperties: { ...record(map, ["plugin"]), allOf: rules },
      description: "The maps, by id.",
    },
    outputs: {
      type: "array",
      items: { ...record(output, ["map"]), allOf: writers },
      description: "The files to write.",
    },
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "texmill project",
    allowComments: true,
    allowTrailingCommas: true,
    ...record(project, ["maps"]),
    definitions: { param: { type: "string", pattern: "\\$\\{.+\\}" }, plugins: { allOf: plugins.map(pluginRule) } },
  };
}
