import type { Scalar, Vec3 } from "../kernel/values.js";
import { vec3 } from "../kernel/vectors.js";

/** Compression leaves some vectors at or below the horizon, where a surface has no slope. */
const LEAST_Z = 1e-3;

/** In a kernel: a normal at length 1. One with no direction, such as mid grey in a file, becomes flat. */
export function unitNormal(normal: Vec3): Vec3 {
  return normal
    .dot(normal)
    .lt(1e-4)
    .select(vec3(0, 0, 1), normal.normalize());
}

/** In a kernel: the unit normal of the same surface with its heights multiplied by `factor`. */
export function scaleNormal(normal: Vec3, factor: Scalar): Vec3 {
  const { xy, z } = unitNormal(normal);
  return vec3(xy.mul(factor), z.max(LEAST_Z)).normalize();
}

/**
 * In a kernel: turns `detail` by the shortest rotation that takes flat to the unit vector `base`.
 * Barré-Brisebois and Hill, "Blending in Detail" (2012).
 */
export function reorientNormal(base: Vec3, detail: Vec3): Vec3 {
  const halfway = vec3(base.xy, base.z.add(1));
  const mirrored = vec3(detail.xy.neg(), detail.z);
  return halfway.mul(halfway.dot(mirrored).div(halfway.z)).sub(mirrored);
}
