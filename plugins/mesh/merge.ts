import type { MeshAttribute, MeshPart, ProcessContext } from "texmill/sdk";

export type CreateArray = ProcessContext["createArray"];

export const plainArray: CreateArray = (Type, length) => new Type(new ArrayBuffer(length * Type.BYTES_PER_ELEMENT));

export const trianglesOf = (parts: readonly MeshPart[]): number =>
  parts.reduce((sum, { position }) => sum + position.indices.length / 3, 0);

/** One attribute for all parts, in their order. `otherwise` is the value of a part that lacks it. */
export function merge(
  parts: readonly MeshPart[],
  pick: (part: MeshPart) => MeshAttribute | undefined,
  otherwise: readonly number[],
  create = plainArray,
): MeshAttribute {
  const attributes = parts.map(pick);
  if (attributes.length === 1 && attributes[0] && create === plainArray) return attributes[0];
  const size = otherwise.length;
  const starts = new Map<Float32Array, number>();
  let count = 0;
  for (const { values } of attributes.filter((attribute) => attribute !== undefined)) {
    if (starts.has(values)) continue;
    starts.set(values, count);
    count += Math.ceil(values.length / size);
  }
  const isLacking = attributes.includes(undefined);
  const values = create(Float32Array, size * (count + (isLacking ? 1 : 0)));
  const indices = create(Uint32Array, 3 * trianglesOf(parts));
  if (isLacking) values.set(otherwise, size * count);
  for (const [own, start] of starts) values.set(own, size * start);
  let at = 0;
  for (const [part, own] of attributes.entries()) {
    const end = at + (parts[part] as MeshPart).position.indices.length;
    const start = own ? (starts.get(own.values) as number) : count;
    if (own) indices.set(own.indices, at);
    if (start > 0) for (let corner = at; corner < end; corner++) indices[corner] = (indices[corner] as number) + start;
    at = end;
  }
  return { values, indices };
}

export interface Box {
  readonly low: readonly [number, number, number];
  readonly size: readonly [number, number, number];
  readonly diagonal: number;
}

/** The bounds of the vertices that triangles use. */
export function boxOf(parts: readonly MeshPart[]): Box {
  const bounds = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (const { position } of parts) {
    const { values, indices } = position;
    for (let corner = 0; corner < indices.length; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const value = values[3 * (indices[corner] as number) + axis] as number;
        if (value < (bounds[axis] as number)) bounds[axis] = value;
        if (value > (bounds[axis + 3] as number)) bounds[axis + 3] = value;
      }
    }
  }
  const [x = 0, y = 0, z = 0, right = 0, top = 0, front = 0] = bounds;
  return { low: [x, y, z], size: [right - x, top - y, front - z], diagonal: Math.hypot(right - x, top - y, front - z) };
}
