// The types of the built-ins' properties as a program writes them, from their declarations.

const numbers = (count) => `readonly [${Array(count).fill("number").join(", ")}]`;

function typeOf({ type, choices, words, length }) {
  const oneOf = (values) => values.map((value) => JSON.stringify(value)).join(" | ");
  const pairs = (second) => `string | readonly (readonly [number, ${second}])[]`;
  const types = {
    number: () => "number",
    integer: () => "number",
    angle: () => "number",
    length: () => (words?.includes("auto") ? 'Length | "auto"' : "Length"),
    boolean: () => "boolean",
    choice: () => oneOf(choices),
    tile: () => (words.includes("auto") ? 'Tile | "auto"' : "Tile"),
    coords: () => (words.includes("auto") ? 'Coords | "auto"' : "Coords"),
    color: () => "string | number | readonly number[]",
    vector: () => `string | ${numbers(length)}`,
    range: () => `string | ${numbers(2)}`,
    size: () => `number | \`\${number}x\${number}\` | ${numbers(2)}`,
    gradient: () => pairs("string | number | readonly number[]"),
    text: () => "string | number",
    images: () => "string | readonly string[]",
    curve: () => pairs("number"),
  };
  return types[type]?.() ?? "string";
}

export function builtInProps(plugins) {
  const comment = (text) => `/** ${text.replaceAll("*/", "* /")} */`;
  const member = ([name, prop]) => [
    `    ${comment(prop.default === undefined ? prop.description : `${prop.description} Default: ${prop.default}.`)}`,
    `    readonly ${name}?: ${typeOf(prop)} | undefined;`,
  ];
  const entry = ({ id, description, props }) => [
    `  ${comment(description)}`,
    ...(Object.keys(props).length > 0
      ? [`  readonly "${id}": {`, ...Object.entries(props).flatMap(member), "  };"]
      : [`  readonly "${id}": Readonly<Record<string, never>>;`]),
  ];
  return [
    "// Made from the plugins' declarations by `npm run docs`.",
    'import type { Coords, Tile } from "../sdk/description.js";',
    'import type { Length } from "../sdk/props.js";',
    "",
    "/** The properties of each built-in plugin, as they are written. */",
    "export interface BuiltInProps {",
    ...plugins.flatMap(entry),
    "}",
    "",
  ].join("\n");
}
