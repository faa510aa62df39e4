import { type Scalar, type Vec3, vec3 } from "texmill/sdk";
import { unitNormal } from "./unit.js";

/** Compression leaves some vectors at or below the horizon, where a surface has no slope. */
const LEAST_Z = 1e-3;

/** The unit normal of the same surface with its heights multiplied by `factor`. */
export function scaleSlope(normal: Vec3, factor: Scalar): Vec3 {
  const { xy, z } = unitNormal(normal);
  return vec3(xy.mul(factor), z.max(LEAST_Z)).normalize();
}

/**
 * Turns `detail` by the shortest rotation that takes flat to the unit vector `base`.
 * Barré-Brisebois and Hill, "Blending in Detail" (2012).
 */
export function reorient(base: Vec3, detail: Vec3): Vec3 {
  const halfway = vec3(base.xy, base.z.add(1));
  const mirrored = vec3(detail.xy.neg(), detail.z);
  return halfway.mul(halfway.dot(mirrored).div(halfway.z)).sub(mirrored);
}
