import earcut from "earcut";
import { gather } from "./indices.js";
import { once } from "./once.js";

export interface Triangulation {
  /** Turns a value for each corner of the polygons into one for each corner of the triangles. */
  pick(corners: Uint32Array): Uint32Array;
  readonly samePolygon: Uint8Array | undefined;
}

/** Finding ears can take the square of the corners' count in time. */
const MAX_CONCAVE_CORNERS = 20_000;

/** Writes the polygon as seen along the axis nearest to its normal, so that it runs anticlockwise. */
function flatten(positions: Float32Array, corners: Uint32Array, first: number, size: number, flat: number[]): void {
  const origin = 3 * (corners[first] as number);
  let normal = 2;
  let largest = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    let area = 0;
    let lastX = 0;
    let lastY = 0;
    for (let corner = 1; corner < size; corner++) {
      const at = 3 * (corners[first + corner] as number);
      const x = (positions[at + u] as number) - (positions[origin + u] as number);
      const y = (positions[at + v] as number) - (positions[origin + v] as number);
      area += lastX * y - lastY * x;
      lastX = x;
      lastY = y;
    }
    if (Math.abs(area) <= Math.abs(largest)) continue;
    normal = axis;
    largest = area;
  }
  if (flat.length !== 2 * size) flat.length = 2 * size;
  for (let corner = 0; corner < size; corner++) {
    const at = 3 * (corners[first + corner] as number);
    flat[2 * corner] = positions[at + ((normal + 1) % 3)] as number;
    flat[2 * corner + 1] = (largest < 0 ? -1 : 1) * (positions[at + ((normal + 2) % 3)] as number);
  }
}

function turn(flat: readonly number[], a: number, b: number, c: number): number {
  const x = flat[2 * a] as number;
  const y = flat[2 * a + 1] as number;
  return (
    ((flat[2 * b] as number) - x) * ((flat[2 * c + 1] as number) - y) -
    ((flat[2 * b + 1] as number) - y) * ((flat[2 * c] as number) - x)
  );
}

function fanCovers(flat: readonly number[], size: number): boolean {
  for (let corner = 1; corner < size - 1; corner++) if (turn(flat, 0, corner, corner + 1) < 0) return false;
  return true;
}

function ears(flat: readonly number[], size: number): number[] {
  // A quad stays two triangles even where it is folded over, since one would leave a hole.
  if (size === 4) return turn(flat, 1, 2, 3) >= 0 && turn(flat, 1, 3, 0) >= 0 ? [1, 2, 3, 1, 3, 0] : [0, 1, 2, 0, 2, 3];
  if (size > MAX_CONCAVE_CORNERS)
    throw new Error(
      `It has a concave polygon of ${size} corners, above the limit of ${MAX_CONCAVE_CORNERS}. Triangulate it before exporting.`,
    );
  return earcut(flat).slice(0, 3 * (size - 2));
}

/** For each corner, the number of its polygon. */
export function polygonOfCorners(sizes: Uint32Array, corners: number): Uint32Array {
  const polygons = new Uint32Array(corners);
  for (let polygon = 0, at = 0; polygon < sizes.length; polygon++)
    for (let left = sizes[polygon] as number; left > 0; left--) polygons[at++] = polygon;
  return polygons;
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
  for (let polygon = 0; polygon < sizes.length; polygon++) {
    const size = sizes[polygon] as number;
    const start = made / 3;
    if (size > 3) flatten(positions, corners, first, size, flat);
    if (size > 3 && !fanCovers(flat, size)) {
      for (const corner of ears(flat, size)) order[made++] = first + corner;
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
  const pick = once((values: Uint32Array) => gather(values, order.subarray(0, made)));
  return { pick, samePolygon: samePolygon.subarray(0, made / 3) };
}
