// A project's text as the page reads it. The host judges it; here, whatever has the wrong shape is left out.
import { getNodeValue } from "jsonc-parser";
import { type Path, treeOf } from "../../text.js";

type Values = Readonly<Record<string, unknown>>;

export interface Step {
  readonly plugin: string;
  readonly props: Values;
  readonly version: unknown;
}

export interface MapEntry extends Step {
  readonly inputs: Values;
  readonly filters: readonly Step[];
  readonly mask: unknown;
}

export interface Project {
  readonly json: Values;
  readonly params: Values;
  readonly maps: ReadonlyMap<string, MapEntry>;
  readonly outputs: readonly Values[];
  readonly positions: Values;
  readonly engine: string;
  /** What an engine's files are named after. */
  readonly material: string | undefined;
}

const record = (value: unknown): Values =>
  typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Values) : Object.create(null);
const records = (value: unknown) => (Array.isArray(value) ? value.map(record) : []);
const stepOf = ({ plugin, props, version }: Values) => ({
  plugin: String(plugin ?? ""),
  props: record(props),
  version,
});
const entryOf = (map: Values): MapEntry => ({
  ...stepOf(map),
  inputs: record(map.inputs),
  filters: records(map.filters).map(stepOf),
  mask: map.mask,
});

export function readProject(text: string): Project {
  const tree = treeOf(text);
  const json = record(tree && getNodeValue(tree));
  const { positions, engine, name } = record(json.studio);
  return {
    json,
    params: record(json.params),
    maps: new Map(Object.entries(record(json.maps)).map(([id, map]) => [id, entryOf(record(map))])),
    outputs: records(json.outputs),
    positions: record(positions),
    engine: typeof engine === "string" ? engine : "",
    material: typeof name === "string" ? name : undefined,
  };
}

/** The further maps that an output is made from, by name. */
export const inputsOf = (output: Values | undefined) => record(output?.inputs);

export const valueAt = ({ json }: Project, path: Path): unknown =>
  path.reduce<unknown>((value, key) => (value as Values | undefined)?.[key], json);

/** The param that a value stands for as a whole. */
export function paramOf({ params }: Project, value: unknown): string | undefined {
  const name = typeof value === "string" ? /^\$\{([^}]+)\}$/.exec(value)?.[1] : undefined;
  return name !== undefined && name in params ? name : undefined;
}

/** Where a value is kept: at its path, or in the param that stands there. */
export function homeOf(project: Project, path: Path): Path {
  const param = paramOf(project, valueAt(project, path));
  return param === undefined ? path : ["params", param];
}

export function resolve(project: Project, value: unknown): unknown {
  const param = paramOf(project, value);
  return param === undefined ? value : project.params[param];
}

/** The map that a value names, as `ID` or `ID.RESULT`. A map whose whole id matches wins. */
export function mapNamed(project: Project, value: unknown): string | undefined {
  const name = resolve(project, value);
  if (typeof name !== "string") return undefined;
  for (let id = name; id !== ""; id = id.slice(0, Math.max(0, id.lastIndexOf("."))))
    if (project.maps.has(id)) return id;
  return undefined;
}

/** The whole name in a value, if it is that of a map or of a result. */
export const nameIn = (project: Project, value: unknown): string | undefined =>
  mapNamed(project, value) === undefined ? undefined : String(resolve(project, value));

/** A connection into a map. `input` is absent for the mask. */
export interface Wire {
  readonly from: string;
  readonly to: string;
  readonly input?: string | undefined;
  /** Its place in a list. */
  readonly index?: number | undefined;
  readonly result?: string | undefined;
}

export const socketPath = (to: string, input: string | undefined, index?: number): Path =>
  input === undefined ? ["maps", to, "mask"] : ["maps", to, "inputs", input, ...(index === undefined ? [] : [index])];

export function wiresInto(project: Project, to: string): Wire[] {
  const map = project.maps.get(to);
  return [...Object.entries(map?.inputs ?? {}), [undefined, map?.mask] as const].flatMap(([input, given]) =>
    [given].flat().flatMap((value, at) => {
      const from = mapNamed(project, value);
      const result = nameIn(project, value)?.slice((from ?? "").length + 1) || undefined;
      return from === undefined ? [] : [{ from, to, input, index: Array.isArray(given) ? at : undefined, result }];
    }),
  );
}

export const wiresOf = (project: Project) => [...project.maps.keys()].flatMap((id) => wiresInto(project, id));

/** The first map that reads a file. */
export const sourceOf = ({ maps }: Project) => [...maps].find(([, map]) => map.plugin === "image")?.[0];
