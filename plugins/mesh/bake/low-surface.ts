import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { type CreateArray, merge, trianglesOf } from "../merge.js";
import { Face } from "./face.js";
import type { LowSurface } from "./job.js";
import { tangentsOf, unindexed } from "./tangents.js";
import { Vector } from "./vector.js";
import { weld } from "./weld.js";

/** A mean that leans further than this from a corner's own normal, as on the two sides of a leaf, is of no use. */
const LEAST_AGREEMENT = 0.1;

/** The corners' normals, averaged over each position. */
function averagedNormals(position: MeshAttribute, normals: Float32Array, directions: Float32Array): void {
  const { places, count } = weld(position.values);
  const sums = new Float32Array(3 * count);
  const [face, sum, own] = [new Face(position), new Vector(), new Vector()];
  const placeOf = (corner: number) => 3 * (places[position.indices[corner] as number] as number);
  for (let corner = 0; corner < position.indices.length; corner++) {
    if (corner % 3 === 0) face.load(corner / 3);
    own.load(normals, 3 * corner);
    sum
      .load(sums, placeOf(corner))
      .add(own, face.angle(corner % 3))
      .store(sums, placeOf(corner));
  }
  for (let corner = 0; corner < position.indices.length; corner++) {
    own.load(normals, 3 * corner);
    const isUseful = sum.load(sums, placeOf(corner)).length() > 1e-3 && sum.normalize().dot(own) > LEAST_AGREEMENT;
    (isUseful ? sum : own).store(directions, 3 * corner);
  }
}

/** The same parts with normals of length 1. One of no length becomes its face's. */
export function withUnitNormals(parts: readonly MeshPart[]): MeshPart[] {
  return parts.map((part) => {
    const [values, face, normal] = [unindexed(part.normal as MeshAttribute, 3), new Face(part.position), new Vector()];
    for (let at = 0; at < values.length; at += 3) {
      if (normal.load(values, at).length() === 0) normal.copy(face.load(Math.floor(at / 9)).normal);
      normal.normalize().store(values, at);
    }
    return { ...part, normal: { values, indices: part.position.indices.map((_, corner) => corner) } };
  });
}

/** `parts` have unit normals and the UV set. `cage` has a position for each of their corners. */
export async function createLowSurface(
  create: CreateArray,
  parts: readonly MeshPart[],
  { uvSet, origin, cage }: { uvSet: number; origin: Vector; cage: MeshAttribute | undefined },
): Promise<LowSurface> {
  const corners = 3 * trianglesOf(parts);
  const floats = (size: number) => create(Float32Array, size * corners);
  const low = { positions: floats(3), normals: floats(3), tangents: floats(4), rays: floats(3), uvs: floats(2) };
  let first = 0;
  for (const part of parts) {
    low.normals.set(unindexed(part.normal as MeshAttribute, 3), 3 * first);
    low.uvs.set(unindexed(part.uvs[uvSet] as MeshAttribute, 2), 2 * first);
    low.tangents.set(await tangentsOf(part, uvSet), 4 * first);
    first += part.position.indices.length;
  }
  const position = merge(parts, (part) => part.position, [0, 0, 0]);
  const [point, outer] = [new Vector(), new Vector()];
  for (let corner = 0; corner < corners; corner++) {
    point.corner(position, corner);
    if (cage)
      outer
        .corner(cage, corner)
        .add(point, -1)
        .store(low.rays, 3 * corner);
    point.add(origin, -1).store(low.positions, 3 * corner);
  }
  if (!cage) averagedNormals(position, low.normals, low.rays);
  return { ...low, hasCage: cage !== undefined };
}
