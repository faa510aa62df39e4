import { MeshoptTangents } from "meshoptimizer/tangents";
import type { MeshAttribute, MeshPart } from "texmill/sdk";

/** An attribute's value at each corner in turn. */
export function unindexed({ values, indices }: MeshAttribute, size: number): Float32Array {
  const all = new Float32Array(size * indices.length);
  for (let corner = 0; corner < indices.length; corner++)
    for (let axis = 0; axis < size; axis++)
      all[size * corner + axis] = values[size * (indices[corner] as number) + axis] as number;
  return all;
}

/**
 * Four numbers for each corner of a part that has normals and this UV set: the file's own, or else MikkTSpace's.
 * Engines make those for each part alone.
 */
export async function tangentsOf({ position, normal, tangent, uvs }: MeshPart, uvSet: number): Promise<Float32Array> {
  if (tangent && uvSet === 0) return unindexed(tangent, 4);
  await MeshoptTangents.ready;
  const [normals, places] = [unindexed(normal as MeshAttribute, 3), unindexed(uvs[uvSet] as MeshAttribute, 2)];
  return MeshoptTangents.generateTangents(null, unindexed(position, 3), 3, normals, 3, places, 2, ["Compatible"]);
}
