import { existsSync, readFileSync } from "node:fs";
import { extname, join, relative, sep } from "node:path";
import {
  type Engine,
  escapeParams,
  type FormatDeclaration,
  gltfPreview,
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
  type RunOptions,
  recognizeSet,
  roleOf,
  type SourceKind,
  Staging,
  shown,
  statOf,
  wireMaterial,
} from "../../texmill.js";
import type { Source } from "../batch/sources.js";
import type { Outcome } from "../batch/tally.js";
import { markedProject, refuseIfEdited } from "./project-file.js";

/** What is the same for every material of one command. */
export interface Settings extends Pick<Order, "tile" | "cell" | "relief"> {
  readonly engine: Engine;
  readonly from?: SourceKind | undefined;
  /** The extension of the maps, with its dot. */
  readonly extension: string;
  readonly formats: readonly FormatDeclaration[];
}

export interface Material extends Source {
  readonly name: string;
}

const pascalCase = (name: string) =>
  name.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, letter: string) => letter.toUpperCase()) || name;

const projectPath = ({ outDir, name }: Material): string => join(outDir, `${name}.texmill.json`);

const fileOf = (pattern: string, name: string, extension: string): string =>
  pattern.replace(/\$\{(name|Name)\}/g, (_, which) => (which === "name" ? name : pascalCase(name))) + extension;

const portable = (from: string, to: string) => relative(from, to).split(sep).join("/");

/** Finds out what a source is: the roles of a folder's files, or what a single image shows. */
async function survey({ path }: Material, settings: Settings, host: Host, options: RunOptions) {
  const note = (message: string): Problem[] => [{ file: shown(path), message }];
  if (statOf(path)?.isDirectory()) {
    const readable = settings.formats.flatMap(({ read, extensions }) => (read ? extensions : []));
    const images = namesIn(path).filter(
      (name) => !name.startsWith(".") && readable.includes(extname(name).toLowerCase()),
    );
    try {
      const { files, unused } = recognizeSet(images);
      if (!files.color && !files.height && !files.normal) {
        throw new Error(
          "It has no image named as a colour, height or normal map, such as rock_Color.jpg. Rename one, or name a file.",
        );
      }
      const roles = Object.entries(files).map(([role, name]) => `${name} as ${role}`);
      const paths: MaterialFiles = Object.fromEntries(
        Object.entries(files).map(([role, name]) => [role, join(path, name)]),
      );
      return {
        from: "set" as const,
        files: paths,
        notes: note(`Using ${roles.join(", ")}.${unused.length > 0 ? ` Not using ${unused.join(", ")}.` : ""}`),
      };
    } catch (error) {
      throw invalid(messageOf(error), { file: shown(path) });
    }
  }
  if (settings.from) return { from: settings.from, files: { [roleOf(settings.from)]: path }, notes: [] };
  const project = { maps: { source: { plugin: imagePlugin, props: { path: escapeParams(path) } } } };
  const quiet = { ...options, onNote: undefined, onWarning: undefined, onProgress: undefined };
  const from = guessSource((await host.compute(project, ["source"], { ...quiet, bits: 8 })).source);
  return {
    from,
    files: { [roleOf(from)]: path },
    notes: note(`Taken as a ${from}${from === "height" || from === "normal" ? " map" : ""}. --from says otherwise.`),
  };
}

/** The project that makes a material, with paths relative to its folder. */
export async function designMaterial(
  material: Material,
  settings: Settings,
  host: Host,
  options: RunOptions,
): Promise<{ project: Project; notes: Problem[] }> {
  const { engine, extension, formats } = settings;
  const { from, files, notes } = await survey(material, settings, host, options);
  const written = Object.entries(files).map(([role, path]) => [role, escapeParams(portable(material.outDir, path))]);
  const { maps, outputs, params } = wireMaterial({ ...settings, from, files: Object.fromEntries(written) }, engine);

  const versions = new Map((await host.plugins()).map(({ id, version }) => [id, version]));
  const depths = formats.find(({ write, extensions }) => write && extensions.includes(extension))?.write?.bits ?? [];
  const depthFor = (map: string) => depths.find((bits) => bits >= (map === "height" ? 16 : 8)) ?? depths.at(-1);
  const project: Project = {
    version: 1,
    ...(params && { params }),
    maps: Object.fromEntries(
      Object.entries(maps).map(([id, { plugin, ...rest }]) => [id, { plugin, version: versions.get(plugin), ...rest }]),
    ),
    outputs: outputs.map(({ map, file, bits = depthFor(map), write }) => ({
      map,
      path: escapeParams(fileOf(file, material.name, extension)),
      bits,
      write,
    })),
  };
  return { project, notes };
}

/** Makes one material, and saves its project, and any preview, beside it. `wrote` is told of those further files. */
export async function makeMaterial(
  material: Material,
  settings: Settings,
  host: Host,
  options: RunOptions,
  wrote: (path: string) => void,
): Promise<Outcome> {
  const { outDir, name } = material;
  if (!options.force) refuseIfEdited(projectPath(material));
  const { project, notes } = await designMaterial(material, settings, host, options);
  const report = await host.run(project, { ...options, base: outDir, incremental: true });

  const texts = new Map([[projectPath(material), markedProject(project)]]);
  if (settings.engine.preview === "gltf") {
    const textures = report.outputs.filter(({ map }) => ["basecolor", "normal", "orm", "emission"].includes(map));
    const uris = textures.map(({ map, path }) => [
      map,
      portable(outDir, path).split("/").map(encodeURIComponent).join("/"),
    ]);
    const hasAlpha = Object.values(project.maps).some(({ inputs }) => inputs?.sprite ?? inputs?.alpha);
    const scene = gltfPreview(
      name,
      Object.fromEntries(uris),
      (textures[0]?.width ?? 1) / (textures[0]?.height ?? 1),
      hasAlpha,
    );
    texts.set(join(outDir, `${name}.gltf`), `${JSON.stringify(scene, undefined, 1)}\n`);
  }
  const staging = new Staging(() => {});
  try {
    const changed = [...texts].filter(([path, text]) => !existsSync(path) || readFileSync(path, "utf8") !== text);
    for (const [path, text] of changed) await staging.write(path, [new TextEncoder().encode(text)]);
    await staging.commit();
    for (const [path] of changed) wrote(shown(path));
  } finally {
    staging.discard();
  }
  return { ...report, notes: [...notes, ...report.notes] };
}

/** The files that no two materials may share: the project, and the first map, which stands for the rest. */
export function claimsOf(material: Material, { engine, extension }: Settings): string[] {
  const first = join(material.outDir, fileOf(engine.outputs[0]?.file ?? "", material.name, extension));
  return [projectPath(material), first];
}
