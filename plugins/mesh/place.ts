import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { forNormals, type Matrix, mirrors } from "./matrix.js";
import { once } from "./once.js";

/** Where the copies of an object stand. */
export interface Copies {
  readonly count: number;
  matrix(copy: number): Matrix;
}

type Move = (from: Float32Array, to: Float32Array, start: number, matrix: Matrix) => void;

const movePoints: Move = (from, to, start, [a, b, c, origin]) => {
  for (let at = 0; at < from.length; at += 3) {
    const x = from[at] as number;
    const y = from[at + 1] as number;
    const z = from[at + 2] as number;
    to[start + at] = a[0] * x + b[0] * y + c[0] * z + origin[0];
    to[start + at + 1] = a[1] * x + b[1] * y + c[1] * z + origin[1];
    to[start + at + 2] = a[2] * x + b[2] * y + c[2] * z + origin[2];
  }
};

function turn(from: Float32Array, to: Float32Array, start: number, [a, b, c]: Matrix, size: number): void {
  for (let at = 0; at < from.length; at += size) {
    const x = from[at] as number;
    const y = from[at + 1] as number;
    const z = from[at + 2] as number;
    const u = a[0] * x + b[0] * y + c[0] * z;
    const v = a[1] * x + b[1] * y + c[1] * z;
    const w = a[2] * x + b[2] * y + c[2] * z;
    const length = Math.sqrt(u * u + v * v + w * w) || 1;
    to[start + at] = u / length;
    to[start + at + 1] = v / length;
    to[start + at + 2] = w / length;
  }
}

const moveNormals: Move = (from, to, start, matrix) => turn(from, to, start, forNormals(matrix), 3);

const moveTangents: Move = (from, to, start, matrix) => {
  turn(from, to, start, matrix, 4);
  const sign = mirrors(matrix) ? -1 : 1;
  for (let at = 3; at < from.length; at += 4) to[start + at] = sign * (from[at] as number);
};

/** The indices for all copies, each `step` further than the last. A mirrored copy is wound the other way. */
function repeat(indices: Uint32Array, mirrored: Uint8Array, step: number): Uint32Array {
  if (mirrored.length === 1 && !mirrored[0]) return indices;
  const all = new Uint32Array(mirrored.length * indices.length);
  for (let copy = 0, to = 0; copy < mirrored.length; copy++) {
    const swap = mirrored[copy] as number;
    for (let at = 0; at < indices.length; at += 3) {
      all[to++] = (indices[at] as number) + copy * step;
      all[to++] = (indices[at + 1 + swap] as number) + copy * step;
      all[to++] = (indices[at + 2 - swap] as number) + copy * step;
    }
  }
  return all;
}

/**
 * Moves the parts of one object to where it stands. Its copies are joined, so that each part stays one.
 * With `inPlace`, the values of a single copy are overwritten.
 */
export function place(parts: readonly MeshPart[], { count, matrix }: Copies, inPlace = false): MeshPart[] {
  const mirrored = new Uint8Array(count).map((_, copy) => Number(mirrors(matrix(copy))));
  const repeated = once((step: number) => once((indices: Uint32Array) => repeat(indices, mirrored, step)));
  const kept = ({ values, indices }: MeshAttribute) => ({ values, indices: repeated(0)(indices) });
  const mover = (move: Move, size: number) => {
    const moved = once((from: Float32Array) => {
      const to = inPlace && count === 1 ? from : new Float32Array(count * from.length);
      for (let copy = 0; copy < count; copy++) move(from, to, copy * from.length, matrix(copy));
      return to;
    });
    return ({ values, indices }: MeshAttribute) => ({
      values: moved(values),
      indices: repeated(count > 1 ? values.length / size : 0)(indices),
    });
  };
  const [points, normals, tangents] = [mover(movePoints, 3), mover(moveNormals, 3), mover(moveTangents, 4)];
  return parts.map(({ position, normal, tangent, color, uvs, samePolygon: same, ...rest }) => ({
    ...rest,
    position: points(position),
    normal: normal && normals(normal),
    tangent: tangent && tangents(tangent),
    color: color && kept(color),
    uvs: uvs.map(kept),
    samePolygon:
      same && count > 1 ? new Uint8Array(count * same.length).map((_, at) => same[at % same.length] as number) : same,
  }));
}
