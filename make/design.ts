import { extname, join } from "node:path";
import {
  type ComputedMap,
  type Engine,
  escapeParams,
  type FormatDeclaration,
  guessSource,
  type Host,
  imagePlugin,
  invalid,
  type MaterialFiles,
  messageOf,
  namesIn,
  type Order,
  type Problem,
  type Project,
  type ProjectOutput,
  portable,
  type RunOptions,
  recognizeSet,
  roleOf,
  type SourceKind,
  shown,
  statOf,
  wireMaterial,
} from "../texmill.js";

/** What is the same for every material of one command. */
export interface Settings extends Pick<Order, "tile" | "cell" | "relief"> {
  readonly engine: Engine;
  readonly from?: SourceKind | undefined;
  /** The extension of the maps, with its dot. */
  readonly extension: string;
  readonly formats: readonly FormatDeclaration[];
  /** What the paths of outputs start with. */
  readonly prefix?: string;
}

/** A file or a set's folder, and the folder of its project. Paths are absolute. */
export interface Material {
  readonly path: string;
  readonly outDir: string;
  readonly name: string;
}

const pascalCase = (name: string) =>
  name.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, letter: string) => letter.toUpperCase()) || name;

export const fileOf = (pattern: string, name: string, extension: string): string =>
  pattern.replace(/\$\{(name|Name)\}/g, (_, which) => (which === "name" ? name : pascalCase(name))) + extension;

/** Whether a format reads files of this name. */
export const isImageName = (name: string, formats: readonly FormatDeclaration[]): boolean =>
  !name.startsWith(".") &&
  formats.some(({ read, extensions }) => read && extensions.includes(extname(name).toLowerCase()));

function surveySet(path: string, formats: Settings["formats"]) {
  const { files, unused } = recognizeSet(namesIn(path).filter((name) => isImageName(name, formats)));
  if (!files.color && !files.height && !files.normal) {
    throw new Error(
      "It has no image named as a colour, height or normal map, such as rock_Color.jpg. Rename one, or name a file. For a folder of sets, write FOLDER/*/.",
    );
  }
  const roles = Object.entries(files).map(([role, name]) => `${name} as ${role}`);
  const paths: MaterialFiles = Object.fromEntries(
    Object.entries(files).map(([role, name]) => [role, join(path, name)]),
  );
  return {
    from: "set" as const,
    files: paths,
    rescale: false,
    note: `Using ${roles.join(", ")}.${unused.length > 0 ? ` Not using ${unused.join(", ")}.` : ""}`,
  };
}

/** A float export of a height may overshoot by a little, and still mean 0..1. */
const isOutOfRange = (value: number) => value < -0.01 || value > 1.01;

/** Finds out what a source is: the roles of a folder's files, or what a single image shows. */
async function survey(path: string, settings: Settings, host: Host, options: RunOptions) {
  try {
    if (statOf(path)?.isDirectory()) return surveySet(path, settings.formats);
  } catch (error) {
    throw invalid(messageOf(error), { file: shown(path) });
  }
  const project = { maps: { source: { plugin: imagePlugin, props: { path: escapeParams(path) } } } };
  const quiet = { ...options, onNote: undefined, onWarning: undefined, onProgress: undefined };
  const read = async (bits: 8 | 32) => (await host.compute(project, ["source"], { ...quiet, bits })).source;
  const seen = settings.from && settings.from !== "height" ? undefined : await read(8);
  const from = settings.from ?? guessSource(seen as ComputedMap);
  const note = `Taken as a ${from}${from === "height" || from === "normal" ? " map" : ""}. If it is not, use --from.`;
  const rescale = from === "height" && seen?.bits === 32 && (await read(32)).data.some(isOutOfRange);
  return { from, files: { [roleOf(from)]: path }, note: settings.from ? undefined : note, rescale };
}

/** An engine's outputs as a project writes them. */
export function outputsFor(
  outputs: Engine["outputs"],
  name: string,
  { extension, formats, prefix = "" }: Settings,
): ProjectOutput[] {
  const depths = formats.find(({ write, extensions }) => write && extensions.includes(extension))?.write?.bits ?? [];
  const depthFor = (map: string) => depths.find((bits) => bits >= (map === "height" ? 16 : 8)) ?? depths.at(-1);
  return outputs.map(({ map, file, bits = depthFor(map), write }) => ({
    map,
    path: prefix + escapeParams(fileOf(file, name, extension)),
    bits,
    write,
  }));
}

/** The project that makes a material, with paths relative to its folder. */
export async function designMaterial(material: Material, settings: Settings, host: Host, options: RunOptions) {
  const { from, files, note, rescale } = await survey(material.path, settings, host, options);
  const written = Object.entries(files).map(([role, path]) => [role, escapeParams(portable(material.outDir, path))]);
  const { maps, outputs, params } = wireMaterial(
    { ...settings, from, rescale, files: Object.fromEntries(written) },
    settings.engine,
  );
  const versions = new Map((await host.plugins()).map(({ id, version }) => [id, version]));
  const project: Project = {
    version: 1,
    ...(params && { params }),
    maps: Object.fromEntries(
      Object.entries(maps).map(([id, { plugin, ...rest }]) => [id, { plugin, version: versions.get(plugin), ...rest }]),
    ),
    outputs: outputsFor(outputs, material.name, settings),
  };
  const scale = "Its heights are brought into 0..1, so the relief is the rise from the lowest to the highest.";
  const notes = [note, rescale && scale].flatMap((message): Problem[] =>
    message ? [{ file: shown(material.path), message }] : [],
  );
  return { project, from, notes };
}
