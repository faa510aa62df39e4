// The inner loop of linked-mean.ts, on four lines at once. Each buffer holds `count` vectors, `stride` bytes apart.
export { interleave, separate } from "./lanes.as";

/** Keeps a dying sum out of the denormal range, where arithmetic is a hundred times slower. */
function flushed(value: v128): v128 {
  return v128.and(value, f32x4.gt(f32x4.abs(value), f32x4.splat(1e-18)));
}

/** What reaches one end of a loop from beyond it, over endless laps. A sweep's first pixel is at `start`. */
function inflow(values: usize, links: usize, start: i32, step: i32, count: i32): v128 {
  let sum = f32x4.splat(0);
  let weight = f32x4.splat(1);
  const span = count * abs(step);
  for (let walked = 1; walked <= count; walked++) {
    const at = (start - walked * step + span) % span;
    // A link is kept at the later of its two pixels.
    weight = flushed(f32x4.mul(weight, v128.load(links + (step > 0 ? (at + step) % span : at))));
    sum = f32x4.add(sum, f32x4.mul(weight, v128.load(values + at)));
    if (!v128.any_true(f32x4.gt(weight, f32x4.splat(1e-9)))) break;
  }
  return f32x4.div(sum, f32x4.sub(f32x4.splat(1), weight));
}

/** Puts the weighted sum at each pixel into `sums`, divided by `totals` unless that is 0. */
export function sweep(
  values: usize,
  links: usize,
  sums: usize,
  totals: usize,
  count: i32,
  stride: i32,
  wrap: bool,
): void {
  const last = (count - 1) * stride;
  let reached = wrap ? inflow(values, links, 0, stride, count) : f32x4.splat(0);
  for (let at = 0; at <= last; at += stride) {
    if (at > 0) reached = flushed(f32x4.mul(reached, v128.load(links + at)));
    reached = f32x4.add(reached, v128.load(values + at));
    v128.store(sums + at, reached);
  }
  let after = wrap ? inflow(values, links, last, -stride, count) : f32x4.splat(0);
  for (let at = last; at >= 0; at -= stride) {
    const sum = f32x4.add(v128.load(sums + at), after);
    v128.store(sums + at, totals ? f32x4.div(sum, v128.load(totals + at)) : sum);
    after = flushed(f32x4.mul(f32x4.add(after, v128.load(values + at)), v128.load(links + at)));
  }
}
