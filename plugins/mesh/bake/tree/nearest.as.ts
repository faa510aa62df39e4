import { CHILDREN, margin, NUMBER_MARK, NUMBERS, STACK, scratch, WORK } from "./layout.as";
import { distances, leastOf, prepareRay, WEIGHTS } from "./leaf.as";

function inverse(component: f32): f32 {
  return <f32>1 / (abs(component) < 1e-20 ? <f32>1e-20 : component);
}

function crossing(at: i32, origin: v128, scale: v128): v128 {
  return f32x4.mul(f32x4.sub(v128.load(at), origin), scale);
}

/**
 * The number of the nearest triangle within `far`, among those numbered `first` up to `end`, or -1. Of two in the same
 * place, it is the one that faces the ray. The thread's memory then holds floats: the distance, the weights of the second
 * and third corners, a number that is negative if it faces the ray, and the corners.
 */
export function nearest(ox: f32, oy: f32, oz: f32, dx: f32, dy: f32, dz: f32, far: f32, first: i32, end: i32): i32 {
  const ray = scratch + WORK;
  prepareRay(ray, ox, oy, oz, dx, dy, dz);
  const x = f32x4.splat(ox);
  const y = f32x4.splat(oy);
  const z = f32x4.splat(oz);
  const perX = f32x4.splat(inverse(dx));
  const perY = f32x4.splat(inverse(dy));
  const perZ = f32x4.splat(inverse(dz));
  const nearX = dx <= -1e-20 ? 48 : 0;
  const nearY = dy <= -1e-20 ? 64 : 16;
  const nearZ = dz <= -1e-20 ? 80 : 32;
  const bottom = scratch + STACK;
  const entries = ray + 48;
  let limit = far;
  let found = 0;
  let top = bottom;
  let child = load<i32>(0);

  while (true) {
    if (child & 1) {
      const numbers = i32x4.sub(v128.load(child - 1, NUMBERS), i32x4.splat(NUMBER_MARK + first));
      const along = distances(child - 1, ray);
      const facing = f32x4.mul(v128.load(scratch, WEIGHTS + 32), v128.load32_splat(ray, 32));
      const penalty = v128.and(f32x4.gt(facing, f32x4.splat(0)), f32x4.splat(margin));
      const counted = i32x4.lt_u(numbers, i32x4.splat(end - first));
      const ranks = v128.bitselect(f32x4.add(along, penalty), f32x4.splat(Infinity), counted);
      const best = leastOf(ranks);
      if (best < limit) {
        const lane = 4 * ctz(i32x4.bitmask(f32x4.eq(ranks, f32x4.splat(best))));
        const sum = load<f32>(scratch + lane, WEIGHTS + 32);
        v128.store(entries, along);
        store<f32>(scratch, load<f32>(entries + lane));
        store<f32>(scratch, load<f32>(scratch + lane, WEIGHTS) / sum, 4);
        store<f32>(scratch, load<f32>(scratch + lane, WEIGHTS + 16) / sum, 8);
        store<f32>(scratch, sum * load<f32>(ray, 32), 12);
        limit = best;
        found = child - 1 + lane;
      }
    } else {
      const enter = f32x4.pmax(
        f32x4.pmax(crossing(child + nearX, x, perX), crossing(child + nearY, y, perY)),
        f32x4.pmax(crossing(child + nearZ, z, perZ), f32x4.splat(0)),
      );
      const leave = f32x4.pmin(
        f32x4.pmin(crossing(child + 48 - nearX, x, perX), crossing(child + 80 - nearY, y, perY)),
        f32x4.pmin(crossing(child + 112 - nearZ, z, perZ), f32x4.splat(limit)),
      );
      let hits = i32x4.bitmask(f32x4.le(enter, leave));
      if (hits !== 0 && (hits & (hits - 1)) === 0) {
        child = load<i32>(child + 4 * ctz(hits), CHILDREN);
        continue;
      }
      v128.store(entries, enter);
      // The nearest box ends up on top of the stack.
      for (const start = top; hits !== 0; hits &= hits - 1, top += 8) {
        const entry = load<f32>(entries + 4 * ctz(hits));
        let at = top;
        for (; at > start && load<f32>(at - 4) < entry; at -= 8) store<i64>(at, load<i64>(at - 8));
        store<i32>(at, load<i32>(child + 4 * ctz(hits), CHILDREN));
        store<f32>(at, entry, 4);
      }
    }
    while (top > bottom && load<f32>(top - 4) > limit) top -= 8;
    if (top === bottom) break;
    top -= 8;
    child = load<i32>(top);
  }

  if (found === 0) return -1;
  for (let word = 0; word < 9; word++) store<f32>(scratch + 4 * word, load<f32>(found + 16 * word), 16);
  return load<i32>(found, NUMBERS) - NUMBER_MARK;
}
