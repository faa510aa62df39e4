import type { Files } from "../../core/base/files.js";
import type { OutputReport } from "../../core/base/report.js";
import { portable, stem } from "../../core/files/paths.js";
import { escapeParams } from "../../core/project/params.js";
import type { Project, ProjectOutput } from "../../core/project/project.js";
import type { ManyOptions, Outcome } from "../batch/results.js";
import { IMAGE } from "../images.js";
import { load, run } from "../run.js";
import type { Scope } from "../scope.js";
import { withAccess } from "../scope.js";
import { writeChanged } from "../write-changed.js";
import { designMaterial, fileOf, type Material, type Settings } from "./design.js";
import type { Engine } from "./engine.js";
import { gltfPreview } from "./gltf.js";
import { markedProject, refuseIfEdited } from "./project-file.js";

const projectPath = (files: Files, { outDir, name }: Material): string =>
  files.path.resolve(outDir, `./${name}.texmill.json`);

/** The files that no two materials may share: the project, and the first map, which stands for the rest. */
export function claimsOf(files: Files, material: Material, { engine, extension }: Settings): string[] {
  return [
    projectPath(files, material),
    files.path.resolve(material.outDir, fileOf(engine.outputs[0]?.file ?? "", material.name, extension)),
  ];
}

/** The path and text of the preview scene, for an engine that has one. */
export function previewFiles(
  files: Files,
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
    portable(files, folder, path).split("/").map(encodeURIComponent).join("/"),
  ]);
  const hasAlpha = Object.values(project.maps).some(({ inputs }) => inputs?.sprite ?? inputs?.alpha);
  const scene = gltfPreview(
    name,
    Object.fromEntries(uris),
    (textures[0]?.width ?? 1) / (textures[0]?.height ?? 1),
    hasAlpha,
  );
  return textures.length > 0
    ? [[files.path.resolve(folder, `./${name}.gltf`), `${JSON.stringify(scene, undefined, 1)}\n`]]
    : [];
}

/** Where the engine wants the source as it is, and where it is, that output is already there. */
function withoutSource(files: Files, project: Project, { path, outDir }: Material): Project {
  const isSource = (output: ProjectOutput) =>
    ["image", IMAGE].includes(project.maps[output.map]?.plugin ?? "") &&
    output.path === escapeParams(portable(files, outDir, path));
  return { ...project, outputs: project.outputs?.filter((output) => !isSource(output)) };
}

/** Reads a single file as `${source}`, so that the project can be tuned on one and then given to `batch`. */
function forAnySource(files: Files, project: Project, { path, outDir, name }: Material): Project {
  const source = portable(files, outDir, path);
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
  scope: Scope,
  material: Material,
  settings: Settings,
  { outDir: root, force }: ManyOptions,
): Promise<Outcome> {
  const { outDir, name } = material;
  // Files of its own, so that its contents are only this material's.
  const { files } = withAccess(scope, scope.access);
  const { hash } = scope.dispatcher.platform;
  if (!force) await refuseIfEdited(files, projectPath(files, material), hash);
  const { project: designed, notes } = await designMaterial(scope, material, settings);
  for (const note of notes) scope.control.onNote?.(note);
  const project = forAnySource(files, withoutSource(files, designed, material), material);
  const report = await run(scope, await load(scope, project, outDir), { force, incremental: true }, root);
  const written = await writeChanged(files, [
    [projectPath(files, material), markedProject(project, hash)],
    ...previewFiles(files, settings.engine, outDir, name, project, report.outputs),
  ]);
  const contents = report.contents && { ...report.contents, ...files.contents() };
  return { ...report, notes: [...notes, ...report.notes], files: written, ...(contents && { contents }) };
}
