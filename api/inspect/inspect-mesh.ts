import type { MeshPart } from "texmill/sdk";
import type { Report } from "../../core/base/report.js";
import { boxOf, trianglesOf } from "../../plugins/mesh/merge.js";
import { splitByName } from "../../plugins/mesh/part-names.js";
import { udimOf } from "../../plugins/mesh/uv-layout.js";
import { readMesh } from "../meshes.js";
import type { Scope } from "../scope.js";
import { findMeshProblems, measureUvs } from "./measure-mesh.js";

type Point = readonly [x: number, y: number, z: number];

/** What a mesh is, and what would spoil a bake onto it. */
export interface MeshInspection extends Pick<Report, "ok" | "warnings" | "errors" | "notes"> {
  readonly path: string;
  readonly kind: "mesh";
  readonly format: string;
  /** The faces of one object that have one material. A name is empty where the file has none. */
  readonly parts: readonly { readonly name: string; readonly material: string; readonly triangles: number }[];
  readonly materials: readonly string[];
  readonly triangles: number;
  readonly uvSets: number;
  /** The tiles of the first UV set, each by its least corner. One beside the UDIM grid has no number. */
  readonly tiles: readonly { readonly u: number; readonly v: number; readonly udim: number | null }[];
  /** The share of the UVs' area in which faces of one material overlap. `null` without UVs, or with too many to measure. */
  readonly overlap: number | null;
  readonly bounds: { readonly min: Point; readonly max: Point; readonly size: Point };
  /** Where the format has units, the bounds are in metres, and this is the length of the file's own unit. */
  readonly unit: number | null;
  /** Whether any part has them. */
  readonly has: Readonly<Record<"normals" | "tangents" | "vertexColors" | "materialColors" | "textures", boolean>>;
  /** What an artist would want to know, each with its remedy. */
  readonly problems: readonly string[];
}

export async function inspectMesh(scope: Scope, path: string, absolute: string): Promise<MeshInspection> {
  const { result, warnings, notes } = await readMesh(scope, absolute);
  const { format, parts, unit = null, textures } = result;
  const [{ low: min, size }, { low }] = [boxOf(parts), splitByName(parts)];
  const uvs = measureUvs(low);
  const has = (name: keyof MeshPart) => parts.some((part) => part[name]);
  const unopened = new Set([...textures.values()].flatMap(({ failure }) => failure ?? []));
  return {
    ok: true,
    ...{ path, kind: "mesh", format },
    parts: parts.map((part) => ({ name: part.name, material: part.material, triangles: trianglesOf([part]) })),
    materials: [...new Set(parts.map(({ material }) => material))].filter(Boolean),
    triangles: trianglesOf(parts),
    uvSets: parts.reduce((most, part) => Math.max(most, part.uvs.length), 0),
    tiles: uvs.tiles.map((tile) => ({ ...tile, udim: udimOf(tile) ?? null })),
    overlap: uvs.overlap,
    bounds: { min, max: [min[0] + size[0], min[1] + size[1], min[2] + size[2]], size },
    unit,
    has: {
      normals: has("normal"),
      tangents: has("tangent"),
      vertexColors: has("color"),
      materialColors: has("baseColor"),
      textures: textures.size > 0,
    },
    problems: [...warnings.map(({ message }) => message), ...unopened, ...findMeshProblems(low, uvs)],
    notes,
    warnings,
    errors: [],
  };
}
