// The test of Woop, Benthin and Wald, "Watertight ray/triangle intersection" (2013), on four triangles at once.
// Two triangles compute the very same number for the edge that they share, so no ray passes between them.
import { scratch } from "./layout.as";

/** A ray as the test wants it: its axes with the longest last, its origin in that order, and its shear. */
export const RAY_BYTES: i32 = 36;
/** Where a thread finds the weights of the second and third corners after a test, and the sum of all three. */
export const WEIGHTS: i32 = 64;

export function prepareRay(ray: i32, ox: f32, oy: f32, oz: f32, dx: f32, dy: f32, dz: f32): void {
  const isX = abs(dx) >= abs(dy) && abs(dx) >= abs(dz);
  const isY = !isX && abs(dy) >= abs(dz);
  const inverse = <f32>1 / (isX ? dx : isY ? dy : dz);
  store<i32>(ray, isX ? 16 : isY ? 32 : 0);
  store<i32>(ray, isX ? 32 : isY ? 0 : 16, 4);
  store<i32>(ray, isX ? 0 : isY ? 16 : 32, 8);
  store<f32>(ray, isX ? oy : isY ? oz : ox, 12);
  store<f32>(ray, isX ? oz : isY ? ox : oy, 16);
  store<f32>(ray, isX ? ox : isY ? oy : oz, 20);
  store<f32>(ray, (isX ? dy : isY ? dz : dx) * inverse, 24);
  store<f32>(ray, (isX ? dz : isY ? dx : dy) * inverse, 28);
  store<f32>(ray, inverse, 32);
}

function sheared(at: i32, origin: v128, shear: v128, depth: v128): v128 {
  return f32x4.sub(f32x4.sub(v128.load(at), origin), f32x4.mul(shear, depth));
}

function cross(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f32x4.sub(f32x4.mul(ax, by), f32x4.mul(ay, bx));
}

/** How far along the ray each triangle of the leaf is, or Infinity. */
export function distances(leaf: i32, ray: i32): v128 {
  const x = leaf + load<i32>(ray);
  const y = leaf + load<i32>(ray, 4);
  const z = leaf + load<i32>(ray, 8);
  const ox = v128.load32_splat(ray, 12);
  const oy = v128.load32_splat(ray, 16);
  const oz = v128.load32_splat(ray, 20);
  const sx = v128.load32_splat(ray, 24);
  const sy = v128.load32_splat(ray, 28);
  const az = f32x4.sub(v128.load(z), oz);
  const bz = f32x4.sub(v128.load(z, 48), oz);
  const cz = f32x4.sub(v128.load(z, 96), oz);
  const ax = sheared(x, ox, sx, az);
  const ay = sheared(y, oy, sy, az);
  const bx = sheared(x + 48, ox, sx, bz);
  const by = sheared(y + 48, oy, sy, bz);
  const cx = sheared(x + 96, ox, sx, cz);
  const cy = sheared(y + 96, oy, sy, cz);
  const u = cross(bx, by, cx, cy);
  const v = cross(cx, cy, ax, ay);
  const w = cross(ax, ay, bx, by);
  const zero = f32x4.splat(0);
  const none = f32x4.splat(Infinity);
  const inside = v128.or(
    f32x4.ge(f32x4.pmin(f32x4.pmin(u, v), w), zero),
    f32x4.le(f32x4.pmax(f32x4.pmax(u, v), w), zero),
  );
  if (!v128.any_true(inside)) return none;

  const sum = f32x4.add(f32x4.add(u, v), w);
  v128.store(scratch, v, WEIGHTS);
  v128.store(scratch, w, WEIGHTS + 16);
  v128.store(scratch, sum, WEIGHTS + 32);
  const depth = f32x4.add(f32x4.add(f32x4.mul(u, az), f32x4.mul(v, bz)), f32x4.mul(w, cz));
  // A triangle seen edge-on gives 0 / 0.
  const distance = f32x4.div(f32x4.mul(depth, v128.load32_splat(ray, 32)), sum);
  return v128.bitselect(distance, none, v128.and(inside, f32x4.ge(distance, zero)));
}

export function leastOf(values: v128): f32 {
  const pairs = f32x4.pmin(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}
