import type { FormatDeclaration, PluginDeclaration } from "texmill";

/** One input or property, in the words that help and the reference share. */
export interface HelpRow {
  readonly name: string;
  readonly takes: string;
  /** Its default, or whether it may be left out. */
  readonly absent: string;
  readonly description: string;
}

const absent = ({ default: value, optional }: { default?: unknown; optional?: boolean }) =>
  value === undefined ? (optional ? "optional" : "required") : `default ${value === "" ? '""' : value}`;

export function inputRows({ inputs }: PluginDeclaration): HelpRow[] {
  return Object.entries(inputs).map(([name, input]) => {
    const takes = input.kind === "any" || input.kind === "data" ? "any map" : `a ${input.kind} map`;
    return {
      name,
      takes: input.list ? `a list, each ${takes}` : takes,
      absent: absent(input),
      description: input.description ?? "",
    };
  });
}

export function resultRows({ results = {} }: PluginDeclaration): HelpRow[] {
  return Object.entries(results).map(([name, { kind, description = "" }], index) => ({
    name,
    takes: kind ? `a ${kind} map` : "a map",
    absent: index === 0 ? "the default" : "",
    description,
  }));
}

export function propRows({ props }: Pick<PluginDeclaration, "props">): HelpRow[] {
  return Object.entries(props).map(([name, prop]) => ({
    name,
    takes: prop.takes,
    absent: absent(prop),
    description: prop.description,
  }));
}

/** The plugins under their families, both in alphabetical order. */
export function byFamily(plugins: readonly PluginDeclaration[]): [string, PluginDeclaration[]][] {
  const sorted = plugins.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const families = [...new Set(plugins.map(({ family }) => family))].sort();
  return families.map((family) => [family, sorted.filter((plugin) => plugin.family === family)]);
}

export function listPlugins(plugins: readonly PluginDeclaration[], formats: readonly FormatDeclaration[]): string[] {
  const width = Math.max(...plugins.map(({ id }) => id.length));
  const row = ({ id, description, deprecated }: PluginDeclaration) =>
    `  ${id.padEnd(width)}  ${deprecated ? "(deprecated) " : ""}${description}`;
  return [
    ...byFamily(plugins).flatMap(([family, members]) => [family, ...members.map(row), ""]),
    "formats",
    ...formats.map(({ id, description }) => `  ${id.padEnd(width)}  ${description}`),
    "",
    "`texmill plugins ID` shows a plugin's inputs and properties, or a format's options.",
  ];
}

function section(title: string, rows: readonly HelpRow[]): string[] {
  const width = Math.max(0, ...rows.map(({ name }) => name.length));
  const lines = ({ name, takes, absent, description }: HelpRow) =>
    [description, [takes, absent].filter(Boolean).join("; ")]
      .filter(Boolean)
      .map((text, index) => `  ${(index ? "" : name).padEnd(width)}  ${text}`);
  return rows.length > 0 ? ["", title, ...rows.flatMap(lines)] : [];
}

export function explainPlugin(plugin: PluginDeclaration): string[] {
  return [
    `${plugin.id} (version ${plugin.version}): ${plugin.description}`,
    ...(plugin.deprecated ? [`Deprecated. ${plugin.deprecated}`] : []),
    ...section("Inputs", inputRows(plugin)),
    ...section("Properties", propRows(plugin)),
    ...section(`Results, named as ${plugin.id}.RESULT`, resultRows(plugin)),
    ...(plugin.example ? ["", "Example", `  texmill apply ${plugin.example} -o out.png`] : []),
  ];
}

export function explainFormat({ id, description, extensions, read, write, mesh }: FormatDeclaration): string[] {
  const abilities = [(read || mesh) && "read", write && `written at ${write.bits.join(", ")} bits`]
    .filter(Boolean)
    .join(", and ");
  return [
    `${id}: ${description}`,
    `${extensions.join(", ")} files are ${abilities}.`,
    ...section("Properties of a file that is read", read ? propRows(read) : []),
    ...section("Options for --write", write ? propRows(write) : []),
  ];
}
