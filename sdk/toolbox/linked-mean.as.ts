// The inner loop of linked-mean.ts, on many lines at once. Each buffer holds `count` steps of `stride` bytes.
export { copySteps, interleave, separate } from "./lanes.as";

/** Keeps a dying sum out of the denormal range, where arithmetic is a hundred times slower. */
function flushed(value: v128): v128 {
  return v128.and(value, f32x4.gt(f32x4.abs(value), f32x4.splat(1e-18)));
}

/** What reaches one end of a loop from beyond it, over endless laps. Without `values`, they are all 1. */
function inflow(values: usize, links: usize, start: i32, step: i32, count: i32): v128 {
  let sum = f32x4.splat(0);
  let weight = f32x4.splat(1);
  const span = count * abs(step);
  for (let walked = 1; walked <= count; walked++) {
    const at = (start - walked * step + span) % span;
    // A link is kept at the later of its two pixels.
    weight = flushed(f32x4.mul(weight, v128.load(links + (step > 0 ? (at + step) % span : at))));
    sum = f32x4.add(sum, values ? f32x4.mul(weight, v128.load(values + at)) : weight);
    if (!v128.any_true(f32x4.gt(weight, f32x4.splat(1e-9)))) break;
  }
  return f32x4.div(sum, f32x4.sub(f32x4.splat(1), weight));
}

/**
 * Replaces each value by the weighted mean around it. `sums` and `totals` are spare, and so is one step after each.
 * All lines take each step together, since one alone would wait for its last result.
 */
export function smooth(
  values: usize,
  links: usize,
  sums: usize,
  totals: usize,
  count: i32,
  stride: i32,
  wrap: bool,
): void {
  const last = (count - 1) * stride;
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const sumsAfter = sums + last + stride;
  const totalsAfter = totals + last + stride;
  for (let at = 0; at < stride; at += 16) {
    const before = wrap ? inflow(values + at, links + at, 0, stride, count) : zero;
    v128.store(sums + at, f32x4.add(before, v128.load(values + at)));
    v128.store(totals + at, f32x4.add(wrap ? inflow(0, links + at, 0, stride, count) : zero, one));
    v128.store(sumsAfter + at, wrap ? inflow(values + at, links + at, last, -stride, count) : zero);
    v128.store(totalsAfter + at, wrap ? inflow(0, links + at, last, -stride, count) : zero);
  }
  for (let at = stride; at < last + stride; at += 16) {
    const link = v128.load(links + at);
    v128.store(sums + at, f32x4.add(flushed(f32x4.mul(v128.load(sums + at - stride), link)), v128.load(values + at)));
    v128.store(totals + at, f32x4.add(f32x4.mul(v128.load(totals + at - stride), link), one));
  }
  for (let step = last; step >= 0; step -= stride) {
    for (let lane = 0; lane < stride; lane += 16) {
      const at = step + lane;
      const link = v128.load(links + at);
      const sum = v128.load(sumsAfter + lane);
      const total = v128.load(totalsAfter + lane);
      v128.store(sumsAfter + lane, flushed(f32x4.mul(f32x4.add(sum, v128.load(values + at)), link)));
      v128.store(totalsAfter + lane, f32x4.mul(f32x4.add(total, one), link));
      v128.store(
        values + at,
        f32x4.div(f32x4.add(v128.load(sums + at), sum), f32x4.add(v128.load(totals + at), total)),
      );
    }
  }
}
