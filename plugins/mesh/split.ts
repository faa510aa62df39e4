import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { once } from "./once.js";
import { checkParts } from "./tally.js";

/** Splits a part by a key, such as a material's number. `keys` has one for each corner, the same within a polygon. */
export function splitPart(part: MeshPart, keys: Uint32Array): Map<number, MeshPart> {
  const groups = new Map<number, { triangles: Uint32Array; count: number }>();
  const eachRun = (visit: (key: number, first: number, end: number) => void) => {
    for (let first = 0, end = 0; 3 * first < keys.length; first = end) {
      while (keys[3 * end] === keys[3 * first]) end++;
      visit(keys[3 * first] as number, first, end);
    }
  };
  const counts = new Map<number, number>();
  eachRun((key, first, end) => checkParts(counts.set(key, (counts.get(key) ?? 0) + end - first).size));
  if (counts.size < 2) return new Map([[keys[0] ?? 0, part]]);
  eachRun((key, first, end) => {
    const group = groups.get(key) ?? { triangles: new Uint32Array(counts.get(key) as number), count: 0 };
    for (let triangle = first; triangle < end; triangle++) group.triangles[group.count++] = triangle;
    groups.set(key, group);
  });
  return new Map([...groups].map(([key, { triangles }]) => [key, only(part, triangles)]));
}

function only(part: MeshPart, triangles: Uint32Array): MeshPart {
  const pick = once((all: Uint32Array) => {
    const picked = new Uint32Array(3 * triangles.length);
    for (let at = 0; at < triangles.length; at++)
      for (let corner = 0; corner < 3; corner++)
        picked[3 * at + corner] = all[3 * (triangles[at] as number) + corner] as number;
    return picked;
  });
  const kept = ({ values, indices }: MeshAttribute) => ({ values, indices: pick(indices) });
  const { position, normal, tangent, color, uvs, samePolygon } = part;
  return {
    ...part,
    position: kept(position),
    normal: normal && kept(normal),
    tangent: tangent && kept(tangent),
    color: color && kept(color),
    uvs: uvs.map(kept),
    samePolygon:
      samePolygon && new Uint8Array(triangles.length).map((_, at) => samePolygon[triangles[at] as number] as number),
  };
}
