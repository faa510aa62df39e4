import type { Input } from "../../sdk/inputs.js";
import { input } from "../../sdk/inputs.js";
import type { Plugin } from "../../sdk/plugin.js";
import type { Prop } from "../../sdk/props.js";
import { invalid, TexmillError } from "../base/errors.js";
import { basename } from "../files/paths.js";
import { ID_PATTERN } from "../registry/definitions.js";
import type { Registry } from "../registry/registry.js";
import type { LoadedProject } from "./load.js";
import { REFERENCE } from "./params.js";
import type { ProjectMap } from "./project.js";

/** The name of the param that a value is, as a whole. */
export const paramIn = (value: unknown): string | undefined =>
  typeof value === "string" ? /^\$\{([^{}]*)\}$/.exec(value)?.[1] : undefined;

/** The param that is the whole path of an image map, and so an input. */
export const inputParamOf = ({ plugin, props }: ProjectMap): string | undefined =>
  /^(texmill:)?image$/i.test(plugin.trim()) ? paramIn(props?.path) : undefined;

function inputFor({ props, description }: ProjectMap, optional: boolean): Input {
  const options = { description: description ?? "", optional };
  const kind = props?.kind;
  return kind === "height" || kind === "color" || kind === "normal" ? input[kind](options) : input.any(options);
}

/** A param that is the whole of a property is declared as that one is, and any other by its default. */
function propFor(name: string, { project }: LoadedProject, registry: Registry): Prop {
  const value = project.params?.[name];
  for (const call of Object.values(project.maps).flatMap((map) => [map, ...(map.filters ?? [])])) {
    const key = Object.keys(call.props ?? {}).find((key) => paramIn(call.props?.[key]) === name);
    const plugin = key && registry.findPlugin(call.plugin.trim().toLowerCase().split(".")[0] as string);
    const own = key && plugin ? registry.propsOf(plugin)[key] : undefined;
    if (!own) continue;
    const type = own.type === "image" ? "file" : own.type;
    return { ...own, type, default: value, optional: false, group: undefined, open: undefined } as Prop;
  }
  const type = typeof value === "number" || typeof value === "boolean" ? typeof value : "text";
  return { type, default: value, description: `The project's param ${name}.` } as Prop;
}

/** The declaration of a project that is loaded as a plugin. A plan puts the project's own steps in its place. */
export function projectAsPlugin(loaded: LoadedProject, registry: Registry, file: string): Plugin {
  const { params = {}, maps, outputs = [], description } = loaded.project;
  const id = basename(file)
    .replace(/(\.texmill)?\.jsonc?$/i, "")
    .toLowerCase()
    .replace(/[ _]+/g, "-");
  if (!ID_PATTERN.test(id))
    throw invalid(
      "Its name is its id as a plugin, and must be plain words, such as worn-planks.texmill.json. Rename it.",
      { file },
    );
  if (loaded.mistakes.length > 0) throw new TexmillError("invalid", loaded.mistakes);
  if (outputs.length === 0)
    throw invalid('The maps that its "outputs" name are its results, and it has none. Add one.', { file });

  const used = [...JSON.stringify(maps).matchAll(REFERENCE)].flatMap(([, escaped, name = ""]) =>
    escaped ? [] : [name],
  );
  const readers = new Map(Object.values(maps).map((map) => [inputParamOf(map), map]));
  // A param that only outputs use, and `name` where `source` gives it, is nothing that a user of the plugin need set.
  const names = [...new Set([...Object.keys(params), ...used])].filter(
    (name) =>
      used.includes(name) && (name !== "name" || Object.hasOwn(params, name) || !Object.hasOwn(params, "source")),
  );
  const inputs = names.flatMap((name) => {
    const reader = readers.get(name);
    return reader ? [[name, inputFor(reader, Object.hasOwn(params, name))]] : [];
  });
  const props = names.flatMap((name) => (readers.has(name) ? [] : [[name, propFor(name, loaded, registry)]]));
  return {
    id,
    version: 1,
    description: description ?? `The project ${basename(file)}.`,
    family: "projects",
    inputs: Object.fromEntries(inputs),
    props: Object.fromEntries(props),
    results: Object.fromEntries(outputs.map(({ map }) => [map, { description: maps[map]?.description }])),
  };
}
