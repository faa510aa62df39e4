// A mesh as a viewer draws it, with the normals and tangents that `bake` takes it to have.
import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { invalid } from "../core/base/errors.js";
import { quote } from "../core/base/wording.js";
import { withUnitNormals } from "../plugins/mesh/bake/low-surface.js";
import { withNormals } from "../plugins/mesh/bake/smooth.js";
import { tangentsOf, unindexed } from "../plugins/mesh/bake/tangents.js";
import { trianglesOf } from "../plugins/mesh/merge.js";
import { splitByName } from "../plugins/mesh/part-names.js";
import { tileAt } from "../plugins/mesh/tile-use.js";
import { udimOf } from "../plugins/mesh/uv-layout.js";

/** A mesh to draw, and which of its faces a material's maps are for, in the terms of `bake`. */
export interface MeshRequest {
  readonly path: string;
  readonly material?: string | undefined;
  readonly udim?: number | undefined;
  readonly uvSet?: number | undefined;
}

const MOST_TRIANGLES = 1_000_000;
const [POSITION, NORMAL, TANGENT, SIGN, UV, STRIDE] = [0, 3, 6, 9, 10, 12];

function interleave(into: Float32Array, offset: number, values: Float32Array, size: number): void {
  for (let from = 0, to = offset; from < values.length; from += size, to += STRIDE)
    for (let axis = 0; axis < size; axis++) into[to + axis] = values[from + axis] as number;
}

/** The sign of a tangent is 0 on the faces that the maps are not for. */
export async function listCorners(all: readonly MeshPart[], request: MeshRequest): Promise<Float32Array> {
  const { path, material, udim, uvSet = 0 } = request;
  const { low } = splitByName(all);
  const count = trianglesOf(low);
  if (count > MOST_TRIANGLES)
    throw invalid(`${quote(path)} has ${count} triangles, and the viewer shows ${MOST_TRIANGLES}. Decimate it.`);
  if (!low.some(({ uvs }) => uvs[uvSet]))
    throw invalid(`${quote(path)} has no UVs, so no map can be shown on it. Unwrap it, and export it again.`);

  const corners = new Float32Array(3 * count * STRIDE);
  let first = 0;
  for (const part of withUnitNormals(withNormals(low))) {
    const { length } = part.position.indices;
    const own = corners.subarray(first * STRIDE, (first + length) * STRIDE);
    first += length;
    interleave(own, POSITION, unindexed(part.position, 3), 3);
    interleave(own, NORMAL, unindexed(part.normal as MeshAttribute, 3), 3);
    const uvs = part.uvs[uvSet];
    if (!uvs || part.material !== (material ?? part.material)) continue;
    interleave(own, TANGENT, await tangentsOf(part, uvSet), 4);
    interleave(own, UV, unindexed(uvs, 2), 2);
    for (let corner = 0; udim !== undefined && corner < length; corner++)
      if (udimOf(tileAt(uvs, corner - (corner % 3))) !== udim) own[corner * STRIDE + SIGN] = 0;
  }
  return corners;
}
