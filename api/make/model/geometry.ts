// Gives faces of a low mesh the form that glTF has for them.
import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { Vector } from "../../../plugins/mesh/bake/vector.js";
import { weld } from "../../../plugins/mesh/bake/weld.js";
import { tileAt } from "../../../plugins/mesh/tile-use.js";
import type { Geometry } from "../gltf-document.js";

/** The values at some corners. */
function gather({ values, indices }: MeshAttribute, size: number, corners: readonly number[]): Float32Array {
  const gathered = new Float32Array(size * corners.length);
  for (const [at, corner] of corners.entries())
    for (let axis = 0; axis < size; axis++)
      gathered[size * at + axis] = values[size * (indices[corner] as number) + axis] as number;
  return gathered;
}

/** glTF has one tile, whose v runs down. */
function placesInTile(set: MeshAttribute, corners: readonly number[]): Float32Array {
  const uvs = gather(set, 2, corners);
  for (const [at, corner] of corners.entries()) {
    const { u, v } = tileAt(set, corner - (corner % 3));
    uvs.set([(uvs[2 * at] as number) - u, 1 + v - (uvs[2 * at + 1] as number)], 2 * at);
  }
  return uvs;
}

/** glTF allows only vectors of length 1. A face with no area may have none, and any will do for it. */
function normalize(values: Float32Array, size: number): Float32Array {
  const vector = new Vector();
  for (let at = 0; at < values.length; at += size) {
    const length = vector.load(values, at).length();
    if (!(Math.abs(length - 1) < 1e-4)) (length > 0 ? vector.normalize() : vector.set(1, 0, 0)).store(values, at);
    if (size === 4) values[at + 3] = (values[at + 3] as number) < 0 ? -1 : 1;
  }
  return values;
}

/** A number for each corner, which those share that agree in every attribute. */
function numberVertices(attributes: readonly Float32Array[], corners: number) {
  let numbered: ReturnType<typeof weld> = { places: new Uint32Array(corners), count: 1 };
  // `weld` compares three values: the number so far, and two more. A float holds each number of a bake's corners.
  const triples = new Float32Array(3 * corners);
  for (const values of attributes) {
    const size = values.length / corners;
    for (let axis = 0; axis < size; axis += 2) {
      for (let corner = 0; corner < corners; corner++) {
        triples[3 * corner] = numbered.places[corner] as number;
        triples[3 * corner + 1] = values[size * corner + axis] as number;
        triples[3 * corner + 2] = values[size * corner + Math.min(axis + 1, size - 1)] as number;
      }
      numbered = weld(triples);
    }
  }
  return numbered;
}

/** `part` has normals. With `tangents`, which are for each of its corners, its UVs are written too. */
export function geometryOf(part: MeshPart, corners: readonly number[], tangents?: MeshAttribute): Geometry {
  const all = [gather(part.position, 3, corners), normalize(gather(part.normal as MeshAttribute, 3, corners), 3)];
  if (tangents)
    all.push(normalize(gather(tangents, 4, corners), 4), placesInTile(part.uvs[0] as MeshAttribute, corners));
  const { places, count } = numberVertices(all, corners.length);
  const [positions, normals, ownTangents, uvs] = all.map((values) => {
    const size = values.length / corners.length;
    const shared = new Float32Array(size * count);
    for (const [at, place] of places.entries()) shared.set(values.subarray(size * at, size * at + size), size * place);
    return shared;
  }) as [Float32Array, Float32Array, ...Float32Array[]];
  return {
    positions,
    normals,
    tangents: ownTangents,
    uvs,
    indices: count < 0xffff ? Uint16Array.from(places) : places,
  };
}
