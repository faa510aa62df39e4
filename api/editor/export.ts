import type { Problem } from "../../core/base/errors.js";
import type { OutputReport } from "../../core/base/report.js";
import { dirname, isWithin, portable, stem } from "../../core/files/paths.js";
import type { LoadedProject } from "../../core/project/load.js";
import { fileOf } from "../make/design.js";
import type { Engine } from "../make/engine.js";
import { leastAlphaOf } from "../make/look.js";
import type { MakeReport } from "../make/options.js";
import { previewFiles, textureOf } from "../make/preview.js";
import { sidecarFiles } from "../make/sidecars/index.js";
import { isMeshPath } from "../meshes.js";
import { compute, declare, requestFor, run } from "../run.js";
import type { Scope } from "../scope.js";
import { quiet, withControl } from "../scope.js";
import { writeChanged } from "../write-changed.js";
import { suffixOf } from "./design.js";
import type { Origin } from "./find-material.js";

type Further = readonly (readonly [path: string, text: string])[];

/** The low model with the maps of the set that a project bakes. Nothing, if it bakes none. */
async function modelFiles(
  scope: Scope,
  { project }: LoadedProject,
  sources: readonly string[],
  engine: Engine,
  outputs: readonly OutputReport[],
  outDir: string,
): Promise<Further | undefined> {
  const props = project.maps.bake?.props;
  const known = await declare(quiet(scope));
  // `low` is the first of the properties that name meshes.
  const path = props && sources.find((source) => isMeshPath(known.formats, source));
  if (!path) return undefined;
  const { findModels } = await import("../make/model/find-models.js");
  const settings = { ...known, engine, extension: ".png" };
  const [materials = []] = (await findModels(scope, [{ path, outDir }], true, settings, { engine, outDir })).values();
  const { model, set } =
    materials.find(({ bake }) => Object.entries(bake?.set.choice ?? {}).every(([key, value]) => props[key] === value))
      ?.bake ?? {};
  if (!model?.scene || !set) return undefined;
  model.made.set(set, outputs);
  return [[model.scene, await (await import("../make/model/scene.js")).modelScene(scope, model, model.scene)]];
}

async function furtherFiles(
  scope: Scope,
  loaded: LoadedProject,
  sources: readonly string[],
  engine: Engine | undefined,
  name: string,
  written: readonly OutputReport[],
): Promise<{ readonly wanted: Further; readonly notes: readonly Problem[] }> {
  if (!(engine?.preview || engine?.sidecar) || !written[0]) return { wanted: [], notes: [] };
  const [{ files }, suffix, outDir] = [scope, suffixOf(loaded.project), dirname(scope.files, written[0].path)];
  // They know a map by the engine's word for it, whatever its id is here.
  const outputs = written.map((output) => {
    const meant = engine.outputs.find(({ file }) => fileOf(file, name, suffix) === stem(output.path));
    return { ...output, map: meant?.map ?? output.map };
  });
  const color = written[outputs.findIndex(({ map }) => textureOf(map) === "basecolor")]?.map;
  const computed = color && (await compute(quiet(scope), loaded, [color], { bits: 8, cache: true })).result[color];
  const leastAlpha = computed ? leastAlphaOf(computed) : 1;
  const model = engine.preview && (await modelFiles(scope, loaded, sources, engine, outputs, outDir));
  const scenes = model ?? previewFiles(files, engine, outDir, name + suffix, outputs, leastAlpha);
  const { source = "." } = (loaded.project.studio?.origin ?? {}) as Partial<Origin>;
  const material = { name: name + suffix, outDir, path: files.path.resolve(String(source)) };
  const { hash } = scope.dispatcher.platform;
  const { wanted, notes } = await sidecarFiles(files, hash, engine, material, outputs, leastAlpha);
  return { wanted: [...scenes, ...wanted], notes };
}

/** Paths are relative to the folder. `sources` are all the files in it that the project needs. */
export async function exportProject(
  scope: Scope,
  loaded: LoadedProject,
  engine: Engine | undefined,
  name: string,
): Promise<Omit<MakeReport, "roles"> & { readonly sources: readonly string[] }> {
  const [{ files, control }, used] = [scope, new Set<string>()];
  const onFiles = (paths: readonly string[]) => {
    for (const path of paths) used.add(path);
    control.onFiles?.(paths);
  };
  const report = await run(withControl(scope, { onFiles }), loaded, { cache: true });
  const { result: named } = await scope.dispatcher.call("listSources", requestFor(scope, loaded), {});
  const { wanted: further, notes } = await furtherFiles(scope, loaded, named, engine, name, report.outputs);
  await writeChanged(files, further);
  const relative = (path: string) => portable(files, ".", path);
  const isOwn = (path: string) => isWithin(files, ".", path) && files.stat(path)?.type === "file";
  return {
    ...report,
    notes: [...report.notes, ...notes],
    outputs: report.outputs.map((output) => ({ ...output, path: relative(output.path) })),
    files: further.map(([path]) => relative(path)),
    sources: [...new Set([...used, ...named])].filter(isOwn).map(relative),
  };
}
