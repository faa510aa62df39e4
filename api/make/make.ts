import type { Problem } from "../../core/base/errors.js";
import { invalid } from "../../core/base/errors.js";
import { quote, suggest } from "../../core/base/wording.js";
import { shown } from "../../core/files/paths.js";
import { extensionOf } from "../apply.js";
import { withoutCollisions } from "../batch/collisions.js";
import { Results } from "../batch/results.js";
import { runSideBySide } from "../batch/side-by-side.js";
import { findSources, type Source } from "../batch/sources.js";
import { isMeshPath } from "../meshes.js";
import { declare } from "../run.js";
import type { Scope } from "../scope.js";
import { quiet, withControl } from "../scope.js";
import { findEngine } from "./engine.js";
import { findMaterials } from "./find-materials.js";
import { importWarnings } from "./importable.js";
import { claimsOf, makeMaterial } from "./material.js";
import { type FileRole, IMAGE_OPTIONS, type MakeOptions, type MakeReport, MESH_OPTIONS } from "./options.js";
import type { Material, Settings } from "./settings.js";
import { SOURCE_KINDS } from "./source-kinds.js";

async function settingsFor(scope: Scope, options: MakeOptions): Promise<Settings> {
  const { from, tile, cell, relief, light, invert, dryRun, write, format = "png" } = options;
  const [engine, declarations] = [await findEngine(scope.files, options.engine), await declare(quiet(scope))];
  if (from !== undefined && !SOURCE_KINDS.includes(from))
    throw invalid(`A source cannot be taken as ${quote(from)}. ${suggest(String(from), SOURCE_KINDS)}`);
  const extension = extensionOf(format, declarations.formats);
  const writable =
    engine.preview === "gltf"
      ? [".png", ".jpg", ".jpeg", ".ktx2"]
      : declarations.formats.flatMap(({ write, extensions }) => (write ? extensions : []));
  if (!writable.includes(extension))
    throw invalid(`This engine's maps cannot be ${quote(extension)} files. ${suggest(extension, writable)}`);
  return { ...declarations, engine, extension, from, tile, cell, relief, light, invert, dryRun, write };
}

/** The sources that are meshes. Throws if any source is of a kind that one of the options is not for. */
function meshesAmong({ files }: Scope, sources: readonly Source[], { formats }: Settings, options: MakeOptions) {
  return sources.filter(({ path }) => {
    const isMesh = isMeshPath(formats, path) && files.stat(path)?.type !== "folder";
    const stray = (isMesh ? IMAGE_OPTIONS : MESH_OPTIONS).find((name) => options[name] !== undefined);
    if (!stray) return isMesh;
    const flag = `--${stray === "roles" ? "role" : stray}`;
    const message = isMesh
      ? `It is a mesh, and ${flag} is only for images. Leave it out.`
      : `It is not a mesh, and ${flag} is only for meshes. Leave it out, or name the low model's file.`;
    throw invalid(message, { file: shown(files, path) });
  });
}

/** Makes a material of each source. One alone rejects if it fails; among many, it is reported and the rest go on. */
export async function make(scope: Scope, patterns: readonly string[], options: MakeOptions): Promise<MakeReport> {
  const { files } = scope;
  const settings = await settingsFor(scope, options);
  const found = findSources(files, patterns, options.outDir, true);
  if (options.name !== undefined && (found.length > 1 || !/^[^\\/]+$/.test(options.name)))
    throw invalid("--name takes a name without slashes, for a single source.");
  const meshes = meshesAmong(scope, found, settings, options);
  const models =
    meshes[0] &&
    (await (await import("./model/find-models.js")).findModels(scope, meshes, found.length === 1, settings, options));
  const named = findMaterials(files, found, settings.formats, options, models);
  const materials = withoutCollisions(
    files,
    named,
    named.map((material) => (material.failure ? [] : claimsOf(files, material, settings))),
    "if they are maps of one set, name their folder",
  );

  const results = new Results(scope, materials, options.onSource);
  const engineName = typeof options.engine === "string" ? options.engine : "that you gave";
  for (const warning of importWarnings(engineName, settings)) results.say("warnings", warning);
  if (settings.engine.note && !settings.dryRun) results.say("notes", { message: settings.engine.note });
  const roles = new Map<Material, readonly FileRole[]>();
  const makeOne = (material: Material, own: Scope) =>
    makeMaterial(own, material, settings, options, (found) => roles.set(material, found));
  const [only] = materials;
  if (only && materials.length === 1) {
    const onWarning = (warning: Problem) => results.say("warnings", warning);
    results.add(
      0,
      await makeOne(only, withControl(scope, { onWarning, onNote: (note) => results.say("notes", note) })),
    );
  } else await runSideBySide(scope, materials, results, scope.dispatcher.plugins.length > 0, makeOne);
  return {
    ...results.report(),
    files: results.files,
    roles: materials.flatMap((material) => roles.get(material) ?? []),
  };
}
