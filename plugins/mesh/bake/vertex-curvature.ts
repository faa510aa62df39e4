import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { boxOf, type CreateArray, merge, trianglesOf } from "../merge.js";
import { Face } from "./face.js";
import { Vector } from "./vector.js";
import { weld } from "./weld.js";

/** The triangles of a finer mesh are too small to show. */
const MOST_TRIANGLES = 500_000;
/** In radians, between the normals of one triangle. */
const FLAT = 0.002;

/** At each corner: the mean curvature and the width of the triangles around it, up to hard edges, and a spare 0. */
export function vertexCurvature(
  create: CreateArray,
  parts: readonly MeshPart[],
  normals: MeshAttribute,
): MeshAttribute | undefined {
  if (trianglesOf(parts) > MOST_TRIANGLES) return undefined;
  const position = merge(parts, (part) => part.position, [0, 0, 0]);
  const [face, point, normal, edge] = [new Face(position), new Vector(), new Vector(), new Vector()];
  // Corners that share a position and a normal are those that share the point far out along it.
  const [far, outer] = [boxOf(parts).diagonal / Math.PI, new Float32Array(3 * position.indices.length)];
  for (let corner = 0; corner < position.indices.length; corner++)
    point
      .corner(position, corner)
      .add(normal.corner(normals, corner), far)
      .store(outer, 3 * corner);
  const { places, count } = weld(outer);

  const [values, indices] = [create(Float32Array, 3 * count + 3), create(Uint32Array, places.length)];
  indices.set(places);
  for (let first = 0; first < places.length; first += 3) {
    const { area } = face.load(first / 3);
    // Half the divergence of the shading normal, times the area.
    let [curved, longest, spread] = [0, 0, 0];
    for (let corner = 0; corner < 3; corner++) {
      edge.corner(position, first + ((corner + 2) % 3)).add(point.corner(position, first + ((corner + 1) % 3)), -1);
      curved +=
        normal
          .corner(normals, first + corner)
          .normalize()
          .dot(point.cross(face.normal, edge)) / 4;
      longest = Math.max(longest, edge.length());
      spread = Math.max(spread, normal.add(point.corner(normals, first).normalize(), -1).length());
    }
    // A flat face stays flat right up to its bevel.
    if (spread < FLAT || area === 0) {
      indices.fill(count, first, first + 3);
      continue;
    }
    edge.set(curved, (2 * area * area) / longest, area);
    for (const place of places.subarray(first, first + 3))
      point
        .load(values, 3 * place)
        .add(edge)
        .store(values, 3 * place);
  }
  for (let at = 0; at < values.length; at += 3) {
    const { x, y, z: area } = point.load(values, at);
    if (area > 0) point.set(x / area, y / area, 0).store(values, at);
  }
  return { values, indices };
}
