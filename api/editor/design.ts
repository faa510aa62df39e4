// The projects that an editor starts from, and their change of engine.
import type { Size } from "texmill/sdk";
import { invalid, messageOf, TexmillError } from "../../core/base/errors.js";
import type { PreviewPart } from "../../core/base/report.js";
import { quote } from "../../core/base/wording.js";
import { basename, isWithin, portable } from "../../core/files/paths.js";
import type { LoadedProject } from "../../core/project/load.js";
import type { Project } from "../../core/project/project.js";
import type { Declarations } from "../../core/registry/declarations.js";
import { designMaterial, outputsFor, tileSuffix } from "../make/design.js";
import { engines } from "../make/engine.js";
import type { FileRole } from "../make/options.js";
import { formatProject } from "../make/project-file.js";
import type { Edit } from "../make/retarget.js";
import { retarget } from "../make/retarget.js";
import type { Material, Settings } from "../make/settings.js";
import { built, requestFor } from "../run.js";
import type { Scope } from "../scope.js";
import { findMaterialsIn, type Origin } from "./find-material.js";

/** It has each of a material's maps under its own name, which is how the viewer and any other engine find them. */
const WHOLE_ENGINE = "blender";

function settingsFor(id: string, known: Declarations): Settings {
  const engine = engines.get(id);
  if (!engine) throw invalid(`There is no engine ${quote(id)}.`);
  return { ...known, engine, extension: ".png", prefix: "out/" };
}

/** What follows the name in the files of a project for one UDIM tile. */
export const suffixOf = ({ studio }: Project): string => tileSuffix({ udim: Number(studio?.udim) });

/** What the headers of a project's files tell, and what is wrong with it. */
async function check(scope: Scope, loaded: LoadedProject) {
  let checked: Omit<Extract<PreviewPart, { type: "checked" }>, "type"> = { problems: [], descriptions: {} };
  const onPart = (part: PreviewPart) => {
    if (part.type === "checked") checked = part;
  };
  const request = { ...requestFor(scope, loaded), wanted: [], bits: 8 as const, maxSide: undefined };
  await scope.dispatcher.call("preview", request, { onPart });
  return checked;
}

export async function engineEdits(
  scope: Scope,
  loaded: LoadedProject,
  engine: string,
  name: string,
  known: Declarations,
): Promise<Edit[]> {
  return editsFor(loaded.project, (await check(scope, loaded)).descriptions, engine, name, known);
}

function editsFor(
  project: Project,
  sizes: Readonly<Record<string, Size>>,
  engine: string,
  name: string,
  known: Declarations,
): Edit[] {
  const settings = settingsFor(engine, known);
  try {
    const hasRelief = project.params?.relief !== undefined;
    const { edits, outputs, mapOf } = retarget(project.maps, hasRelief, settings.engine, sizes);
    const written = outputsFor(outputs, name, settings, suffixOf(project)).map((output) => ({
      ...output,
      map: mapOf(output.map),
    }));
    return [...edits, [["outputs"], written], [["studio", "engine"], engine], [["studio", "name"], name]];
  } catch (error) {
    throw invalid(messageOf(error));
  }
}

function withValue(holder: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  const members = (holder ?? {}) as Record<string, unknown>;
  return key === undefined ? value : { ...members, [key]: withValue(members[key], rest, value) };
}

/** The roles of all a source's files, but for those of its other sets. */
async function allRoles(
  { files }: Scope,
  found: readonly FileRole[],
  chosen: Material,
  { materials, images, meshes }: Awaited<ReturnType<typeof findMaterialsIn>>,
): Promise<FileRole[]> {
  const at = (path: string) => files.path.resolve(path);
  const isElsewhere = (path: string) =>
    materials.some(
      (other) => other !== chosen && other.set?.members.some(({ file }) => at(`${other.path}/${file}`) === path),
    );
  const lights = found.find(({ role }) => role === "lights");
  const listed = lights ? new TextDecoder().decode(await files.open(at(lights.path)).read()) : "";
  const rest = [...meshes, ...images].filter((path) => !found.some((one) => at(one.path) === path));
  const others = rest
    .filter((path) => !isElsewhere(path) && (!chosen.set || isWithin(files, chosen.path, path)))
    .map((path) => ({ path, role: listed.includes(basename(path)) ? "scan" : "none" }));
  return [...found, ...others].map((one) => ({ ...one, path: portable(files, ".", at(one.path)) }));
}

interface Commission {
  readonly origin: Origin;
  readonly engine: string;
  readonly nameFor: (name: string) => string;
  readonly plugins: readonly string[];
}

export async function design(scope: Scope, { origin, engine, nameFor, plugins }: Commission, known: Declarations) {
  const settings = { ...settingsFor(WHOLE_ENGINE, known), from: origin.from, cell: origin.cell };
  const contents = await findMaterialsIn(scope, origin, settings);
  const chosen = contents.materials[origin.material ?? 0] ?? (contents.materials[0] as Material);
  const name = nameFor(chosen.name);
  const { project, from, roles, warnings } = await designMaterial(scope, { ...chosen, name }, settings);
  const studio = { engine, name, udim: chosen.udim, origin };
  const whole = { ...project, ...(plugins.length > 0 && { plugins }), studio };
  // A light file whose photos are missing must not take the place of the open project.
  const { problems, descriptions } = await check(scope, built(scope, whole));
  if (problems.length > 0) throw new TexmillError("invalid", problems);
  const edits = editsFor(whole, descriptions, engine, name, known);
  return {
    text: formatProject(edits.reduce<unknown>((edited, edit) => withValue(edited, ...edit), whole) as Project),
    name,
    from: chosen.bake ? ("mesh" as const) : from,
    roles: await allRoles(scope, roles, chosen, contents),
    materials: contents.materials.map((material) => material.name + tileSuffix(material)),
    warnings,
  };
}
