// Which maps a brush changes, for what is in view.
import { mapNamed, type Project, wiresInto } from "../document/project.js";
import { type Cast, heightBehind, heightOf } from "../preview/subject.js";
import { BRUSHES, type Brush, type BrushName } from "../viewer/brush.js";

const MASKS = ["roughness", "metallic", "occlusion"];

export const masksOf = (cast: Cast) => MASKS.flatMap((role) => cast.find(([own]) => own === role)?.[1] ?? []);

/** `isNormal` is for a lone map. */
export function brushesFor(cast: Cast, isNormal: boolean): BrushName[] {
  const isLone = cast[0]?.[0] === "map";
  const misfit = isLone ? (isNormal ? "mask" : "direction") : masksOf(cast).length === 0 && "mask";
  return (Object.keys(BRUSHES) as BrushName[]).filter((name) => name !== misfit);
}

function reads(project: Project, reader: string, name: string): boolean {
  const upstream = new Set([mapNamed(project, reader) ?? reader]);
  for (const id of upstream) for (const { from } of wiresInto(project, id)) upstream.add(from);
  return upstream.has(name);
}

/** The height that the normal is made from. Where they are made apart, both, so that they stay in agreement. */
function shapeOf(project: Project, normal: string): string[] {
  const [behind, height] = [heightBehind(project, normal), heightOf(project, normal)];
  if (behind !== undefined) return [behind];
  const isApart = height !== undefined && !reads(project, height, normal) && !reads(project, normal, height);
  return isApart ? [normal, height] : [normal];
}

export function targetsOf(project: Project, cast: Cast, { name, on }: Brush): string[] {
  const [role, first] = cast[0] ?? [];
  if (first === undefined) return [];
  if (role === "map" || name === "direction") return [first];
  if (name === "mask") return on === undefined ? [] : [on];
  const shape = shapeOf(project, first);
  return name === "erase" ? [...new Set([...shape, first, ...masksOf(cast)])] : shape;
}
