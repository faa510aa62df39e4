import type { Files } from "../../core/base/files.js";
import type { OutputReport } from "../../core/base/report.js";
import { portable, stem } from "../../core/files/paths.js";
import { escapeParams } from "../../core/project/params.js";
import type { Project, ProjectOutput } from "../../core/project/project.js";
import type { Outcome } from "../batch/results.js";
import { NOTHING } from "../batch/results.js";
import { IMAGE } from "../images.js";
import { load, run } from "../run.js";
import type { Scope } from "../scope.js";
import { withAccess } from "../scope.js";
import { writeChanged } from "../write-changed.js";
import { designMaterial, fileOf, tileSuffix } from "./design.js";
import type { FileRole, MakeOptions } from "./options.js";
import { previewFiles } from "./preview.js";
import { markedProject, refuseIfEdited } from "./project-file.js";
import { isLightFile } from "./scan.js";
import type { Material, Settings } from "./settings.js";
import { sidecarFiles } from "./sidecars/index.js";

const projectPath = (files: Files, material: Material): string =>
  files.path.resolve(material.outDir, `./${material.name}${tileSuffix(material)}.texmill.json`);

/** The files that no two materials may share: the project, and the first map, which stands for the rest. */
export function claimsOf(files: Files, material: Material, { engine, extension }: Settings): string[] {
  const first = fileOf(engine.outputs[0]?.file ?? "", material.name, tileSuffix(material) + extension);
  return [projectPath(files, material), files.path.resolve(material.outDir, first)];
}

/** Where the engine wants a source as it is, and where it is, that output is already there. */
function isInPlace({ maps }: Project, { map, path }: ProjectOutput): boolean {
  return ["image", IMAGE].includes(maps[map]?.plugin ?? "") && path === maps[map]?.props?.path;
}

/** Reads a single file as `${source}`, so that the project can be tuned on one and then given to `batch`. */
function forAnySource(files: Files, project: Project, { path, outDir, name, bake }: Material): Project {
  const source = portable(files, outDir, path);
  const key = bake ? "low" : isLightFile(path) ? "lights" : "path";
  const reader = Object.entries(project.maps).find(([, { props }]) => props?.[key] === escapeParams(source));
  if (!reader) return project;
  const [id, map] = reader;
  const named = (file = "") =>
    name === stem(path) && file.startsWith(name) ? `\${name}${file.slice(name.length)}` : file;
  const { version, params, maps, outputs } = project;
  return {
    version,
    params: { source, ...params },
    maps: { ...maps, [id]: { ...map, props: { ...map.props, [key]: "${source}" } } },
    outputs: outputs?.map((output) => ({ ...output, path: named(output.path) })),
  };
}

/** The path and text of the low model, once the last of its sets has been made, where the engine takes it. */
async function modelFiles(
  scope: Scope,
  { model, set }: NonNullable<Material["bake"]>,
  outputs: readonly OutputReport[],
) {
  const { made, sets, scene } = model;
  if (made.set(set, outputs).size < sets.length || !scene) return [];
  return [[scene, await (await import("./model/scene.js")).modelScene(scope, model, scene)] as const];
}

let materials = 0;

/** Makes one material, and saves its project, and any preview and sidecars, beside it. Those further files are in `files`. */
export async function makeMaterial(
  scope: Scope,
  material: Material,
  settings: Settings,
  { outDir: root, force, dryRun }: MakeOptions,
  onRoles: (roles: readonly FileRole[]) => void,
): Promise<Outcome> {
  const { outDir, name, bake, failure } = material;
  if (failure) throw failure;
  // Files of its own, so that its contents are only this material's.
  const { files } = withAccess(scope, scope.access);
  const { hash } = scope.dispatcher.platform;
  if (!force && !dryRun) await refuseIfEdited(files, projectPath(files, material), hash);
  const id = materials++;
  const {
    project: designed,
    files: given,
    roles,
    notes,
    warnings,
    leastAlpha,
  } = await designMaterial({ ...scope, series: dryRun ? undefined : { id } }, material, settings);
  onRoles(roles);
  for (const note of notes) scope.control.onNote?.(note);
  for (const warning of warnings) scope.control.onWarning?.(warning);
  if (dryRun) return { ...NOTHING, notes, warnings };

  const outputs = designed.outputs?.filter((output) => !isInPlace(designed, output));
  const project = forAnySource(files, { ...designed, outputs }, material);
  const meshes = bake?.model.meshes.known;
  const report = await run(
    { ...scope, meshes, series: { id, isLast: true } },
    await load(scope, project, outDir),
    { force, incremental: true },
    root,
  );
  const inPlace = Object.entries(given).flatMap(([map, { path }]) =>
    designed.outputs?.some((output) => output.map === map && isInPlace(designed, output)) ? [{ map, path }] : [],
  );
  const textures = [...report.outputs, ...inPlace];
  const sidecars = await sidecarFiles(files, hash, settings.engine, material, textures, leastAlpha);
  for (const note of sidecars.notes) scope.control.onNote?.(note);
  const written = await writeChanged(files, [
    [projectPath(files, material), markedProject(project, hash)],
    ...(bake
      ? await modelFiles(scope, bake, report.outputs)
      : previewFiles(files, settings.engine, outDir, name + tileSuffix(material), textures, leastAlpha)),
    ...sidecars.wanted,
  ]);
  const contents = report.contents && { ...report.contents, ...files.contents() };
  return {
    ...report,
    notes: [...notes, ...report.notes, ...sidecars.notes],
    warnings: [...warnings, ...report.warnings],
    files: written,
    ...(contents && { contents }),
  };
}
