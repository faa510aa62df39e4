import { type Vec3, vec3 } from "texmill/sdk";

/** A normal at length 1. One with no direction, such as mid grey in a file, becomes flat. */
export function unitNormal(normal: Vec3): Vec3 {
  return normal
    .dot(normal)
    .lt(1e-4)
    .select(vec3(0, 0, 1), normal.normalize());
}
