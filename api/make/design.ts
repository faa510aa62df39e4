import type { Problem } from "../../core/base/errors.js";
import { invalid, messageOf } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import type { ComputedMap } from "../../core/base/report.js";
import { extname, portable, shown } from "../../core/files/paths.js";
import { escapeParams } from "../../core/project/params.js";
import type { Project, ProjectOutput } from "../../core/project/project.js";
import type { Declarations, FormatDeclaration } from "../../core/registry/declarations.js";
import { BUILT_IN } from "../../core/registry/registry.js";
import { IMAGE } from "../images.js";
import { built, compute } from "../run.js";
import type { Scope } from "../scope.js";
import { quiet } from "../scope.js";
import type { Engine } from "./engine.js";
import type { MaterialFiles } from "./material-set.js";
import { recognizeSet } from "./material-set.js";
import type { Order, SourceKind } from "./recipe.js";
import { guessSource, roleOf, wireMaterial } from "./recipe.js";

/** What is the same for every material of one command. */
export interface Settings extends Declarations, Pick<Order, "tile" | "cell" | "relief"> {
  readonly engine: Engine;
  readonly from?: SourceKind | undefined;
  /** The extension of the maps, with its dot. */
  readonly extension: string;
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
const isImageName = (name: string, formats: readonly FormatDeclaration[]): boolean =>
  !name.startsWith(".") &&
  formats.some(({ read, extensions }) => read && extensions.includes(extname(name).toLowerCase()));

function readSet(source: Files, path: string, formats: Settings["formats"]) {
  const { files, unused } = recognizeSet(source.list(path).filter((name) => isImageName(name, formats)));
  if (!files.color && !files.height && !files.normal) {
    throw new Error(
      "It has no image named as a colour, height or normal map, such as rock_Color.jpg. Rename one, or name a file. For a folder of sets, write FOLDER/*/.",
    );
  }
  const roles = Object.entries(files).map(([role, name]) => `${name} as ${role}`);
  const paths: MaterialFiles = Object.fromEntries(
    Object.entries(files).map(([role, name]) => [role, source.path.resolve(path, name)]),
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
async function identify(scope: Scope, path: string, settings: Settings) {
  try {
    if (scope.files.stat(path)?.type === "folder") return readSet(scope.files, path, settings.formats);
  } catch (error) {
    throw invalid(messageOf(error), { file: shown(scope.files, path) });
  }
  const project = { maps: { source: { plugin: IMAGE, props: { path: escapeParams(path) } } } };
  const read = async (bits: 8 | 32) =>
    (await compute(quiet(scope), built(scope, project), ["source"], { bits })).result.source as ComputedMap;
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
export async function designMaterial(scope: Scope, material: Material, settings: Settings) {
  const { from, files, note, rescale } = await identify(scope, material.path, settings);
  const written = Object.entries(files).map(([role, path]) => [
    role,
    escapeParams(portable(scope.files, material.outDir, path)),
  ]);
  const { maps, outputs, params } = wireMaterial(
    { ...settings, from, rescale, files: Object.fromEntries(written) },
    settings.engine,
  );
  const versions = new Map(settings.plugins.map(({ id, version }) => [id, version]));
  const builtIn = (id: string) => (versions.has(BUILT_IN + id) ? BUILT_IN + id : id);
  const project: Project = {
    version: 1,
    ...(params && { params }),
    maps: Object.fromEntries(
      Object.entries(maps).map(([id, { plugin, ...rest }]) => [
        id,
        { plugin: builtIn(plugin), version: versions.get(builtIn(plugin)), ...rest },
      ]),
    ),
    outputs: outputsFor(outputs, material.name, settings),
  };
  const scale = "Its heights are brought into 0..1, so the relief is the rise from the lowest to the highest.";
  const notes = [note, rescale && scale].flatMap((message): Problem[] =>
    message ? [{ file: shown(scope.files, material.path), message }] : [],
  );
  return { project, from, notes };
}
