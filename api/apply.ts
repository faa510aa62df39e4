import { invalid } from "../core/base/errors.js";
import type { Files } from "../core/base/files.js";
import type { Report } from "../core/base/report.js";
import { quote } from "../core/base/wording.js";
import { MEMORY_ROOT } from "../core/files/memory.js";
import { extname } from "../core/files/paths.js";
import { escapeParams } from "../core/project/params.js";
import type { ProjectMap } from "../core/project/project.js";
import type { Declarations, FormatDeclaration, PluginDeclaration } from "../core/registry/declarations.js";
import { parseConstant } from "../core/registry/props.js";
import { BUILT_IN } from "../core/registry/registry.js";
import type { Bits } from "../sdk/description.js";
import type { BuiltInProps } from "./built-in-props.js";
import type { ImageSource } from "./images.js";
import { imageMap, literally, withMemory } from "./images.js";
import type { CallOptions } from "./options.js";
import { needList, needText } from "./options.js";
import { built, declare, run } from "./run.js";
import type { Scope } from "./scope.js";
import { quiet } from "./scope.js";

type PluginIn<Id extends string> = Id extends `${infer Plugin}.${string}` ? Plugin : Id;

/** One plugin of a chain, or one of its results as `ID.RESULT`.
 * A built-in's properties are typed; for any other id they are checked when it runs. */
export interface ChainStep<Id extends string = string> {
  readonly plugin: Id;
  readonly props?:
    | (PluginIn<Id> extends keyof BuiltInProps ? BuiltInProps[PluginIn<Id>] : Readonly<Record<string, unknown>>)
    | undefined;
  /** Inputs beyond the first, which the step before feeds: a file, a number, or a colour such as `#ff8000`. A list takes an array. */
  readonly inputs?: Readonly<Record<string, ImageSource | number | readonly (ImageSource | number)[]>> | undefined;
}

export interface ApplyOptions extends CallOptions {
  /** The file to write. Its extension chooses the format. With `-`, the bytes are the report's `contents["-"]`. */
  readonly output: string;
  /** A format's id or extension, for an output that has no extension. Default: `png`. */
  readonly format?: string | undefined;
  /** Default: the source's. */
  readonly bits?: Bits | undefined;
  /** The options of the format. */
  readonly write?: Readonly<Record<string, unknown>> | undefined;
}

export const APPLY_OPTIONS = ["output", "format", "bits", "write"];

/** The extension, with its dot, that a format's id or one of its extensions stands for. */
export function extensionOf(format: string, formats: readonly FormatDeclaration[]): string {
  const word = String(format).toLowerCase().replace(/^\./, "");
  const isExtension = formats.some(({ extensions }) => extensions.includes(`.${word}`));
  return (isExtension ? undefined : formats.find(({ id }) => id === word)?.extensions[0]) ?? `.${word}`;
}

function outputPath({ output, format }: ApplyOptions, formats: readonly FormatDeclaration[]): string {
  const path = needText('"output"', output, '"normal.png"') === "-" ? `${MEMORY_ROOT}output` : output;
  const extension = extensionOf(format ?? "png", formats);
  if (format === undefined) return output === "-" ? path + extension : path;
  const own = extname(path).toLowerCase();
  if (!own && !/[\\/]$/.test(path)) return path + extension;
  if (formats.some(({ extensions }) => extensions.includes(own) && extensions.includes(extension))) return path;
  throw invalid(`${quote(output)} is not the name of a ${extension} file. Name one, or leave the format out.`);
}

/** The maps of a chain, in which each step reads the one before it at its first input. */
function chainMaps(
  source: ImageSource | undefined,
  steps: readonly ChainStep[],
  { plugins }: Declarations,
  files: Files,
) {
  const [maps, memory] = [new Map<string, ProjectMap>(), new Map<string, Uint8Array>()];
  const add = (name: string, map: ProjectMap) => {
    let id = name;
    for (let count = 2; maps.has(id); count++) id = `${name}-${count}`;
    maps.set(id, map);
    return id;
  };
  const isConstant = (value: unknown): value is string | number =>
    typeof value === "number" ||
    (typeof value === "string" && !!parseConstant(value) && !files.stat(files.path.resolve(value)));

  let last = source === undefined ? undefined : add("image", imageMap(source, memory));
  for (const step of steps) {
    const id = needText(`A step's "plugin"`, step?.plugin, '{ plugin: "normal" }');
    const stray = Object.keys(step).find((key) => !["plugin", "props", "inputs"].includes(key));
    if (stray)
      throw invalid(`A step has no key ${quote(stray)}. Properties go under "props", and files under "inputs".`);
    const plugin = findDeclared(plugins, id);
    const [first] = Object.keys(plugin?.inputs ?? {});
    if (plugin && last !== undefined) {
      if (!first) throw invalid(`${plugin.id} has no input, so it must start the chain.`);
      if (Object.hasOwn(step.inputs ?? {}, first) && !plugin.inputs[first]?.list)
        throw invalid(
          `${quote(first)} is given twice to ${plugin.id}, whose first input is the step before it. Remove one.`,
        );
    }
    const inputs: Record<string, string | number | (string | number)[]> =
      first && last !== undefined ? { [first]: last } : {};
    last = add(plugin?.id ?? id, { plugin: id, props: literally(step.props), inputs });
    for (const [name, given] of Object.entries(step.inputs ?? {})) {
      const added = [given].flat().map((value) => (isConstant(value) ? value : add(name, imageMap(value, memory))));
      const items = [inputs[name] ?? [], added].flat();
      inputs[name] = items.length === 1 && !Array.isArray(given) ? (items[0] as string | number) : items;
    }
  }
  if (last === undefined)
    throw invalid("Name a file or a plugin, as in: texmill apply height.png normal -o normal.png");
  return { maps: Object.fromEntries(maps), last, memory };
}

export function findDeclared(plugins: readonly PluginDeclaration[], written: string): PluginDeclaration | undefined {
  const wanted = written.trim().toLowerCase().split(".")[0];
  return plugins.find(({ id }) => id === wanted) ?? plugins.find(({ id }) => BUILT_IN + id === wanted);
}

export async function apply(
  scope: Scope,
  source: ImageSource | undefined,
  steps: readonly ChainStep[],
  options: ApplyOptions,
): Promise<Report> {
  const ids = needList("The steps", steps, '[{ plugin: "normal" }]').map((step) => step?.plugin);
  const declarations = await declare(quiet(scope), undefined, options.format === undefined ? ids : undefined);
  const path = outputPath(options, declarations.formats);
  const { maps, last, memory } = chainMaps(source, steps, declarations, scope.files);
  const outputs = [{ map: last, path: escapeParams(path), bits: options.bits, write: literally(options.write) }];
  const params = source === undefined ? undefined : { source: typeof source === "string" ? source : source.path };
  const isPiped = options.output === "-";
  const own = memory.size > 0 || isPiped ? withMemory(scope, memory) : scope;
  const { contents, ...report } = await run(own, built(own, { maps, outputs, params }));
  if (!isPiped) return scope.access.disk ? report : { ...report, contents };
  const [bytes] = Object.values(contents ?? {}) as [Uint8Array<ArrayBuffer>];
  return { ...report, outputs: report.outputs.map((output) => ({ ...output, path: "-" })), contents: { "-": bytes } };
}
