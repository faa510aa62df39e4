// Which maps the viewer shows, and what each map's pixels depend on.
import type { Description } from "../../protocol.js";
import { mapNamed, nameIn, type Project, wiresInto, wiresOf } from "../document/project.js";
import type { View } from "../document/state.js";
import type { MaterialPictures } from "../viewer/viewer.js";

type Role = keyof MaterialPictures;
export type Descriptions = Readonly<Record<string, Description>>;

/** Each map with its part in the material, the normal first; or one map, to be shown as it is. */
export type Cast = readonly (readonly [role: Role | "map" | "height", id: string])[];

const NAMES: Record<Role, readonly string[]> = {
  normal: ["normal"],
  color: ["basecolor", "color"],
  occlusion: ["occlusion"],
  roughness: ["roughness"],
  metallic: ["metallic"],
  emission: ["emission"],
};

/** Empty where the project has no normal to light. */
export function materialOf(project: Project, descriptions: Descriptions): Cast {
  const ids = [...project.maps.keys()];
  const lit = [...project.maps.values()].findLast(({ plugin }) => plugin === "lit");
  const find = (role: Role) =>
    NAMES[role].find((id) => project.maps.has(id)) ??
    nameIn(project, lit?.inputs[role]) ??
    (role === "normal" ? ids.findLast((id) => descriptions[id]?.kind === "normal") : undefined);
  const cast = (Object.keys(NAMES) as Role[]).flatMap((role) => {
    const id = find(role);
    return id === undefined ? [] : [[role, id] as const];
  });
  return cast[0]?.[0] === "normal" ? cast : [];
}

/** A view that the project cannot give falls back to the material, and then to the last result, in colour if any is. */
export function castOf(project: Project, view: View, descriptions: Descriptions): Cast {
  if (view !== "lit" && mapNamed(project, view.map)) return [["map", view.map]];
  const material = materialOf(project, descriptions);
  const written = project.outputs.flatMap(({ map }) => nameIn(project, map) ?? []);
  const last =
    written.findLast((id) => descriptions[id]?.kind === "color") ?? written.at(-1) ?? [...project.maps.keys()].at(-1);
  return material.length > 0 || last === undefined ? material : [["map", last]];
}

/** The height that a normal map is made from, pixel for pixel, if it is. */
export function heightBehind(project: Project, normal: string | undefined): string | undefined {
  const passed = new Set([normal]);
  for (const id of passed) {
    const map = project.maps.get(id ?? "");
    if (map?.plugin === "normal") return nameIn(project, map.inputs.height);
    if (map?.plugin === "convert-normal") passed.add(nameIn(project, map.inputs.normal));
  }
  return undefined;
}

/** The height that goes with a material's normal map. */
export const heightOf = (project: Project, normal: string | undefined) =>
  heightBehind(project, normal) ?? (project.maps.has("height") ? "height" : undefined);

/** Text that changes whenever the map's pixels may. */
export function signatureOf(project: Project, id: string): string {
  const upstream = new Set([mapNamed(project, id) ?? id]);
  for (const member of upstream) for (const { from } of wiresInto(project, member)) upstream.add(from);
  const maps = [...upstream].map((member) => project.maps.get(member));
  const steps = JSON.stringify(maps);
  const params = [...steps.matchAll(/\$\{([^}]+)\}/g)].map(
    ([, name = ""]) => project.params[name] ?? project.params.source,
  );
  // A file of no stated kind takes that of whatever reads it.
  const readers = maps.some((map) => map?.plugin === "image" && !map.props.kind) && wiresOf(project);
  return steps + JSON.stringify([params, readers]);
}
