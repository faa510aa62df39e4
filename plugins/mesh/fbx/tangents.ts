import type { MeshAttribute } from "texmill/sdk";

/** A tangent and its sign for each corner, from FBX's three vectors. Nothing if the exporter has left them at zero. */
export function signedTangents(
  normal: MeshAttribute,
  tangent: MeshAttribute,
  binormal: MeshAttribute,
): Float32Array | undefined {
  const signed = new Float32Array(4 * normal.indices.length);
  let isSet = false;
  for (let corner = 0; corner < normal.indices.length; corner++) {
    const n = 3 * (normal.indices[corner] as number);
    const t = 3 * (tangent.indices[corner] as number);
    const b = 3 * (binormal.indices[corner] as number);
    let volume = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const cross =
        (normal.values[n + u] as number) * (tangent.values[t + v] as number) -
        (normal.values[n + v] as number) * (tangent.values[t + u] as number);
      volume += cross * (binormal.values[b + axis] as number);
      signed[4 * corner + axis] = tangent.values[t + axis] as number;
    }
    signed[4 * corner + 3] = volume < 0 ? -1 : 1;
    isSet ||= volume !== 0;
  }
  return isSet ? signed : undefined;
}
