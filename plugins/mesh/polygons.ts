import earcut from "earcut";

export interface Triangulation {
  /** Turns a value for each corner of the polygons into one for each corner of the triangles. */
  pick(corners: Uint32Array): Uint32Array;
  readonly samePolygon: Uint8Array | undefined;
}

/** Writes the polygon as seen along the axis nearest to its normal, so that it runs anticlockwise. */
function flatten(positions: Float32Array, corners: Uint32Array, first: number, size: number, flat: number[]): void {
  const at = (corner: number, axis: number) =>
    (positions[3 * (corners[first + corner] as number) + axis] as number) -
    (positions[3 * (corners[first] as number) + axis] as number);
  let [normal, largest] = [2, 0];
  for (let axis = 0; axis < 3; axis++) {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    let area = 0;
    for (let corner = 1; corner < size - 1; corner++)
      area += at(corner, u) * at(corner + 1, v) - at(corner, v) * at(corner + 1, u);
    if (Math.abs(area) > Math.abs(largest)) [normal, largest] = [axis, area];
  }
  flat.length = 2 * size;
  for (let corner = 0; corner < size; corner++) {
    flat[2 * corner] = at(corner, (normal + 1) % 3);
    flat[2 * corner + 1] = (largest < 0 ? -1 : 1) * at(corner, (normal + 2) % 3);
  }
}

function turn(flat: readonly number[], a: number, b: number, c: number): number {
  const [x, y] = [flat[2 * a] as number, flat[2 * a + 1] as number];
  return (
    ((flat[2 * b] as number) - x) * ((flat[2 * c + 1] as number) - y) -
    ((flat[2 * b + 1] as number) - y) * ((flat[2 * c] as number) - x)
  );
}

function fanCovers(flat: readonly number[], size: number): boolean {
  for (let corner = 1; corner < size - 1; corner++) if (turn(flat, 0, corner, corner + 1) < 0) return false;
  return true;
}

/**
 * Splits each polygon as a fan from its first corner, as most engines do, or by its ears where a fan would leave it.
 * `corners` index `positions`, polygon after polygon. One of fewer than three corners is dropped.
 */
export function triangulate(positions: Float32Array, corners: Uint32Array, sizes: Uint32Array): Triangulation {
  let [triangles, isPlain] = [0, true];
  for (let polygon = 0; polygon < sizes.length; polygon++) {
    triangles += Math.max(0, (sizes[polygon] as number) - 2);
    isPlain &&= sizes[polygon] === 3;
  }
  if (isPlain) return { pick: (values) => values, samePolygon: undefined };

  const [order, samePolygon, flat] = [new Uint32Array(3 * triangles), new Uint8Array(triangles), [] as number[]];
  let [first, made] = [0, 0];
  for (const size of sizes) {
    const start = made / 3;
    if (size > 3) flatten(positions, corners, first, size, flat);
    if (size > 3 && !fanCovers(flat, size)) {
      for (const corner of earcut(flat).slice(0, 3 * (size - 2))) order[made++] = first + corner;
    } else {
      for (let corner = 1; corner < size - 1; corner++) {
        order[made++] = first;
        order[made++] = first + corner;
        order[made++] = first + corner + 1;
      }
    }
    for (let triangle = start + 1; triangle < made / 3; triangle++) samePolygon[triangle] = 1;
    first += size;
  }
  const picked = new Map<Uint32Array, Uint32Array>();
  const pick = (values: Uint32Array) => {
    const result = picked.get(values) ?? order.subarray(0, made).map((corner) => values[corner] as number);
    picked.set(values, result);
    return result;
  };
  return { pick, samePolygon: samePolygon.subarray(0, made / 3) };
}
