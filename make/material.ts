import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  type Engine,
  escapeParams,
  gltfPreview,
  type Host,
  imagePlugin,
  type OutputReport,
  type Project,
  type ProjectOutput,
  portable,
  type Report,
  type RunOptions,
  Staging,
  shown,
  stem,
} from "../texmill.js";
import { designMaterial, fileOf, type Material, type Settings } from "./design.js";
import { markedProject, refuseIfEdited } from "./project-file.js";

const projectPath = ({ outDir, name }: Material): string => join(outDir, `${name}.texmill.json`);

/** The files that no two materials may share: the project, and the first map, which stands for the rest. */
export function claimsOf(material: Material, { engine, extension }: Settings): string[] {
  return [
    projectPath(material),
    join(material.outDir, fileOf(engine.outputs[0]?.file ?? "", material.name, extension)),
  ];
}

/** The path and text of the preview scene, for an engine that has one. */
export function previewFiles(
  engine: Engine,
  folder: string,
  name: string,
  project: Project,
  outputs: readonly OutputReport[],
): [string, string][] {
  if (engine.preview !== "gltf") return [];
  const roles = new Map([
    ...["basecolor", "normal", "orm", "emission"].map((map) => [map, map] as const),
    ["color", "basecolor"],
    ["engine-normal", "normal"],
  ]);
  const textures = outputs.filter(({ map, path }) => roles.has(map) && /\.(png|jpe?g)$/i.test(path));
  const uris = textures.map(({ map, path }) => [
    roles.get(map),
    portable(folder, path).split("/").map(encodeURIComponent).join("/"),
  ]);
  const hasAlpha = Object.values(project.maps).some(({ inputs }) => inputs?.sprite ?? inputs?.alpha);
  const scene = gltfPreview(
    name,
    Object.fromEntries(uris),
    (textures[0]?.width ?? 1) / (textures[0]?.height ?? 1),
    hasAlpha,
  );
  return textures.length > 0 ? [[join(folder, `${name}.gltf`), `${JSON.stringify(scene, undefined, 1)}\n`]] : [];
}

/** Writes those of these texts that differ from their files, all or none, and gives their paths. */
export async function writeTexts(
  texts: readonly (readonly [path: string, content: string | Uint8Array])[],
): Promise<string[]> {
  const changed = texts.filter(
    ([path, content]) => !existsSync(path) || !readFileSync(path).equals(Buffer.from(content)),
  );
  const staging = new Staging(() => {});
  try {
    for (const [path, content] of changed) await staging.write(path, [Buffer.from(content)]);
    await staging.commit();
  } finally {
    staging.discard();
  }
  return changed.map(([path]) => shown(path));
}

/** Where the engine wants the source as it is, and where it is, that output is already there. */
function withoutSource(project: Project, { path, outDir }: Material): Project {
  const isSource = (output: ProjectOutput) =>
    project.maps[output.map]?.plugin === imagePlugin && output.path === escapeParams(portable(outDir, path));
  return { ...project, outputs: project.outputs?.filter((output) => !isSource(output)) };
}

/** Reads a single file as `${source}`, so that the project can be tuned on one and then given to `batch`. */
function forAnySource(project: Project, { path, outDir, name }: Material): Project {
  const source = portable(outDir, path);
  const reader = Object.entries(project.maps).find(([, { props }]) => props?.path === escapeParams(source));
  if (!reader) return project;
  const [id, map] = reader;
  const named = (file = "") =>
    name === stem(path) && file.startsWith(name) ? `\${name}${file.slice(name.length)}` : file;
  const { version, params, maps, outputs } = project;
  return {
    version,
    params: { source, ...params },
    maps: { ...maps, [id]: { ...map, props: { ...map.props, path: "${source}" } } },
    outputs: outputs?.map((output) => ({ ...output, path: named(output.path) })),
  };
}

/** Makes one material, and saves its project, and any preview, beside it. Those further files are in `files`. */
export async function makeMaterial(
  material: Material,
  settings: Settings,
  host: Host,
  options: RunOptions,
): Promise<Report & { files: string[] }> {
  const { outDir, name } = material;
  if (!options.force) refuseIfEdited(projectPath(material));
  const { project: designed, notes } = await designMaterial(material, settings, host, options);
  const project = forAnySource(withoutSource(designed, material), material);
  const report = await host.run(project, { ...options, base: outDir, incremental: true });
  const files = await writeTexts([
    [projectPath(material), markedProject(project)],
    ...previewFiles(settings.engine, outDir, name, project, report.outputs),
  ]);
  return { ...report, notes: [...notes, ...report.notes], files };
}
