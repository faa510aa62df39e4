// Cosine-weighted rays from one point, on a spiral. They go through the tree 32 at a time, with a bit for each,
// so that a node is fetched once for them all, and a box is not tried with rays that rise more steeply than it does.
import { CHILDREN, STACK, scratch, WORK } from "./layout.as";
import { distances, leastOf, prepareRay, RAY_BYTES } from "./leaf.as";

/** Rows of 32 floats: the direction, its inverse, and how far each ray reaches. Then the rays for the leaves. */
const DIRECTION: i32 = WORK;
const INVERSE: i32 = WORK + 3 * 128;
const LENGTH: i32 = WORK + 6 * 128;
const RAYS: i32 = WORK + 7 * 128;

let ox: f32 = 0;
let oy: f32 = 0;
let oz: f32 = 0;
let nx: f32 = 0;
let ny: f32 = 0;
let nz: f32 = 0;
let total: f32 = 0;

function dot(x: v128, y: v128, z: v128, a: f32, b: f32, c: f32): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(x, f32x4.splat(a)), f32x4.mul(y, f32x4.splat(b))), f32x4.mul(z, f32x4.splat(c)));
}

function from(at: i32, origin: f32): v128 {
  return f32x4.sub(v128.load(at), f32x4.splat(origin));
}

function heightOf(corner: i32): v128 {
  return dot(from(corner, ox), from(corner + 16, oy), from(corner + 32, oz), nx, ny, nz);
}

function gapSquared(low: v128, high: v128): v128 {
  const gap = f32x4.pmax(f32x4.pmax(low, f32x4.neg(high)), f32x4.splat(0));
  return f32x4.mul(gap, gap);
}

function highest(low: v128, high: v128, component: f32): v128 {
  return f32x4.pmax(f32x4.mul(low, f32x4.splat(component)), f32x4.mul(high, f32x4.splat(component)));
}

/** Gives those of `rays` that nothing stops. `place` is the first one's in the spiral. With `measure`, each is cut to its nearest hit. */
function trace(rays: i32, place: f32, measure: bool): i32 {
  const bottom = scratch + STACK;
  const zero = f32x4.splat(0);
  let open = rays;
  let prepared = 0;
  store<i32>(bottom, load<i32>(0));
  store<i32>(bottom, rays, 4);

  for (let top = bottom + 8; top > bottom; ) {
    top -= 8;
    const child = load<i32>(top);
    const active = load<i32>(top, 4) & open;
    if (active === 0) continue;

    if (child & 1) {
      const leaf = child - 1;
      const height = f32x4.pmax(f32x4.pmax(heightOf(leaf), heightOf(leaf + 48)), heightOf(leaf + 96));
      if (!v128.any_true(f32x4.gt(height, zero))) continue;
      for (let left = active; left !== 0; left &= left - 1) {
        const at = scratch + 4 * ctz(left);
        const ray = scratch + RAYS + ctz(left) * RAY_BYTES;
        if ((prepared & left & -left) === 0)
          prepareRay(
            ray,
            ox,
            oy,
            oz,
            load<f32>(at, DIRECTION),
            load<f32>(at, DIRECTION + 128),
            load<f32>(at, DIRECTION + 256),
          );
        const along = distances(leaf, ray);
        if (!v128.any_true(f32x4.lt(along, v128.load32_splat(at, LENGTH)))) continue;
        if (measure) store<f32>(at, leastOf(along), LENGTH);
        else open ^= left & -left;
      }
      prepared |= active;
      continue;
    }

    const x0 = from(child, ox);
    const y0 = from(child + 16, oy);
    const z0 = from(child + 32, oz);
    const x1 = from(child + 48, ox);
    const y1 = from(child + 64, oy);
    const z1 = from(child + 80, oz);
    const height = f32x4.add(f32x4.add(highest(x0, x1, nx), highest(y0, y1, ny)), highest(z0, z1, nz));
    const gap = f32x4.add(f32x4.add(gapSquared(x0, x1), gapSquared(y0, y1)), gapSquared(z0, z1));
    const isAround = f32x4.eq(gap, zero);
    const isAbove = v128.and(f32x4.gt(height, zero), f32x4.lt(gap, f32x4.splat(Infinity)));
    // Ray i rises at a sine whose square is 1 - i / total, and no point of a box is above height / gap.
    const flatness = f32x4.sub(f32x4.splat(1), f32x4.div(f32x4.mul(height, height), gap));
    const steepest = leastOf(v128.bitselect(flatness, f32x4.splat(2), v128.andnot(isAbove, isAround))) * total - place;
    let hits = v128.and(isAround, i32x4.splat(active));
    let left = steepest >= 32 ? 0 : steepest > 0 ? active & (-1 << (<i32>steepest)) : active;
    for (; left !== 0; left &= left - 1) {
      const at = scratch + 4 * ctz(left);
      const perX = v128.load32_splat(at, INVERSE);
      const perY = v128.load32_splat(at, INVERSE + 128);
      const perZ = v128.load32_splat(at, INVERSE + 256);
      const ax = f32x4.mul(x0, perX);
      const bx = f32x4.mul(x1, perX);
      const ay = f32x4.mul(y0, perY);
      const by = f32x4.mul(y1, perY);
      const az = f32x4.mul(z0, perZ);
      const bz = f32x4.mul(z1, perZ);
      const enter = f32x4.pmax(
        f32x4.pmax(f32x4.pmin(ax, bx), f32x4.pmin(ay, by)),
        f32x4.pmax(f32x4.pmin(az, bz), zero),
      );
      const leave = f32x4.pmin(
        f32x4.pmin(f32x4.pmax(ax, bx), f32x4.pmax(ay, by)),
        f32x4.pmin(f32x4.pmax(az, bz), v128.load32_splat(at, LENGTH)),
      );
      hits = v128.or(hits, v128.and(f32x4.le(enter, leave), i32x4.splat(left & -left)));
    }
    hits = v128.and(hits, isAbove);
    top = push(top, load<i32>(child, CHILDREN), i32x4.extract_lane(hits, 0));
    top = push(top, load<i32>(child, CHILDREN + 4), i32x4.extract_lane(hits, 1));
    top = push(top, load<i32>(child, CHILDREN + 8), i32x4.extract_lane(hits, 2));
    top = push(top, load<i32>(child, CHILDREN + 12), i32x4.extract_lane(hits, 3));
  }
  return open;
}

function push(top: i32, child: i32, rays: i32): i32 {
  store<i32>(top, child);
  store<i32>(top, rays, 4);
  return top + (rays !== 0 ? 8 : 0);
}

function storeDirection(at: i32, direction: v128): void {
  v128.store(at, direction, DIRECTION);
  const isTiny = f32x4.lt(f32x4.abs(direction), f32x4.splat(1e-20));
  v128.store(at, f32x4.div(f32x4.splat(1), v128.bitselect(f32x4.splat(1e-20), direction, isTiny)), INVERSE);
}

function sumOf(values: v128): f32 {
  const pairs = f32x4.add(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/**
 * Casts `count` rays as far as `reach`. The thread's memory holds floats: the origin, the normal, the face's normal, the
 * cosine and sine of the spiral's turn, its offset from 0 to 1, and the cosine and sine of its step from ray to ray.
 * A ray that would pass under the face is left out.
 * Afterwards it holds how many were cast, how many were open, the sum of their lengths if they are measured, and the sum
 * of the directions of those that were stopped.
 */
export function hemisphere(count: i32, reach: f32, measure: bool): void {
  ox = load<f32>(scratch);
  oy = load<f32>(scratch, 4);
  oz = load<f32>(scratch, 8);
  nx = load<f32>(scratch, 12);
  ny = load<f32>(scratch, 16);
  nz = load<f32>(scratch, 20);
  total = <f32>count;
  const offset = load<f32>(scratch, 44);
  // Two axes across the normal, after Duff and others, "Building an orthonormal basis, revisited" (2017).
  const sign = copysign<f32>(1, nz);
  const scale = <f32>-1 / (sign + nz);
  const shared = nx * ny * scale;
  const stepCos = load<f32>(scratch, 48);
  const stepSin = load<f32>(scratch, 52);
  let cos = v128.load32_splat(scratch, 36);
  let sin = v128.load32_splat(scratch, 40);
  // Each lane is one step ahead of the one before.
  for (let lanes = 14; lanes < 64; lanes <<= 1) {
    const turned = f32x4.sub(f32x4.mul(cos, f32x4.splat(stepCos)), f32x4.mul(sin, f32x4.splat(stepSin)));
    sin = v128.bitselect(
      f32x4.add(f32x4.mul(sin, f32x4.splat(stepCos)), f32x4.mul(cos, f32x4.splat(stepSin))),
      sin,
      lanesOf(lanes),
    );
    cos = v128.bitselect(turned, cos, lanesOf(lanes));
  }
  const twiceCos = stepCos * stepCos - stepSin * stepSin;
  const twiceSin = <f32>2 * stepCos * stepSin;
  const fourCos = f32x4.splat(twiceCos * twiceCos - twiceSin * twiceSin);
  const fourSin = f32x4.splat(<f32>2 * twiceCos * twiceSin);
  let cast = 0;
  let open = 0;
  let lengths = f32x4.splat(0);
  let stoppedX = lengths;
  let stoppedY = lengths;
  let stoppedZ = lengths;

  for (let first = 0; first < count; first += 32) {
    const size = min(32, count - first);
    let rays = 0;
    for (let ray = 0; ray < size; ray += 4) {
      const place = f32x4.add(f32x4.splat(<f32>(first + ray) + offset), f32x4(0, 1, 2, 3));
      const share = f32x4.div(place, f32x4.splat(total));
      const u = f32x4.mul(f32x4.sqrt(share), cos);
      const v = f32x4.mul(f32x4.sqrt(share), sin);
      const up = f32x4.sqrt(f32x4.sub(f32x4.splat(1), share));
      const x = dot(u, v, up, <f32>1 + sign * nx * nx * scale, shared, nx);
      const y = dot(u, v, up, sign * shared, sign + ny * ny * scale, ny);
      const z = dot(u, v, up, -sign * nx, -ny, nz);
      const at = scratch + 4 * ray;
      storeDirection(at, x);
      storeDirection(at + 128, y);
      storeDirection(at + 256, z);
      v128.store(at, f32x4.splat(reach), LENGTH);
      const rise = dot(x, y, z, load<f32>(scratch, 24), load<f32>(scratch, 28), load<f32>(scratch, 32));
      rays |= i32x4.bitmask(v128.and(f32x4.gt(rise, f32x4.splat(0)), f32x4.lt(share, f32x4.splat(1)))) << ray;
      const next = f32x4.sub(f32x4.mul(cos, fourCos), f32x4.mul(sin, fourSin));
      sin = f32x4.add(f32x4.mul(sin, fourCos), f32x4.mul(cos, fourSin));
      cos = next;
    }
    const free = trace(rays, <f32>first + offset, measure);
    cast += popcnt(rays);
    open += popcnt(free);
    for (let ray = 0; ray < size && (measure || free !== rays); ray += 4) {
      const at = scratch + 4 * ray;
      const stopped = lanesOf((rays & ~free) >> ray);
      lengths = f32x4.add(lengths, v128.and(v128.load(at, LENGTH), lanesOf(rays >> ray)));
      stoppedX = f32x4.add(stoppedX, v128.and(v128.load(at, DIRECTION), stopped));
      stoppedY = f32x4.add(stoppedY, v128.and(v128.load(at, DIRECTION + 128), stopped));
      stoppedZ = f32x4.add(stoppedZ, v128.and(v128.load(at, DIRECTION + 256), stopped));
    }
  }
  v128.store(scratch, f32x4(<f32>cast, <f32>open, sumOf(lengths), sumOf(stoppedX)));
  store<f32>(scratch, sumOf(stoppedY), 16);
  store<f32>(scratch, sumOf(stoppedZ), 20);
}

function lanesOf(bits: i32): v128 {
  return i32x4.ne(v128.and(i32x4.splat(bits), i32x4(1, 2, 4, 8)), i32x4.splat(0));
}
