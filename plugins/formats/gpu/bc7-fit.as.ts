// Fits a line of evenly spaced colours to some of a block's pixels. A pixel is four floats, from 0 to 255.

/** Addresses: 16 pixels; six ends as they are stored, two for each subset; and two sets of 16 indices. */
export const PIXELS = 0;
export const ENDS = 256;
export const INDICES = 352;
const TRIED = 384;

/** How a subset's ends take a further, lowest bit. */
export const NO_PARITY = 0;
export const SHARED_PARITY = 1;
export const OWN_PARITY = 2;

const REFINEMENTS = 4;

/** The sum of the lanes, in every lane. */
export function total(a: v128): v128 {
  const pairs = f32x4.add(a, v128.shuffle<f32>(a, a, 1, 0, 3, 2));
  return f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
}

export function dot(a: v128, b: v128): f32 {
  return f32x4.extract_lane(total(f32x4.mul(a, b)), 0);
}

export function scale(a: v128, by: f32): v128 {
  return f32x4.mul(a, f32x4.splat(by));
}

/** The first pixel of a set, which has a bit for each. */
function firstOf(pixels: i32, channels: v128): v128 {
  return v128.and(v128.load(PIXELS + 16 * ctz(pixels)), channels);
}

/** To 8 bits, by repeating the top ones. */
function widen(stored: v128, bits: i32): v128 {
  const shifted = scale(stored, f32(256 >> bits));
  return f32x4.add(shifted, f32x4.floor(scale(shifted, f32(1) / f32(1 << bits))));
}

/** The nearest stored value. With a `step` of 2, its lowest bit is `parity`. */
function narrow(end: v128, bits: i32, step: f32, parity: f32): v128 {
  const top = f32((1 << bits) - 1);
  const steps = f32x4.nearest(scale(f32x4.sub(scale(end, top / 255), f32x4.splat(parity)), 1 / step));
  const within = f32x4.pmin(f32x4.pmax(steps, f32x4.splat(0)), f32x4.splat(floor(top / step)));
  return f32x4.add(scale(within, step), f32x4.splat(parity));
}

/** How much better an end is stored as odd than as even. What is clear or solid must remain exactly so. */
function gainIfOdd(end: v128, bits: i32, channels: v128): f32 {
  const alpha = f32x4.extract_lane(end, 3);
  if (i32x4.extract_lane(channels, 3) !== 0 && (alpha < 0.5 || alpha > 254.5)) return alpha - 128;
  const even = v128.and(f32x4.sub(widen(narrow(end, bits, 2, 0), bits), end), channels);
  const odd = v128.and(f32x4.sub(widen(narrow(end, bits, 2, 1), bits), end), channels);
  return dot(even, even) - dot(odd, odd);
}

/** The direction in which the pixels spread most, by power iteration from the one that lies farthest out. */
function axisOf(pixels: i32, channels: v128, mean: v128): v128 {
  let axis = f32x4.splat(0);
  for (let left = pixels; left; left &= left - 1) {
    const offset = f32x4.sub(firstOf(left, channels), mean);
    if (dot(offset, offset) > dot(axis, axis)) axis = offset;
  }
  for (let round = 0; round < 2; round++) {
    let next = f32x4.splat(0);
    for (let left = pixels; left; left &= left - 1) {
      const offset = f32x4.sub(firstOf(left, channels), mean);
      next = f32x4.add(next, f32x4.mul(offset, total(f32x4.mul(offset, axis))));
    }
    axis = scale(next, 1 / sqrt<f32>(dot(next, next) + 1e-9));
  }
  return axis;
}

/**
 * Stores the best ends found as those of `subset`, and the pixels' indices at `indices`. Returns the squared error.
 * `channels` has all bits set in the lanes that count.
 */
export function fit(
  pixels: i32,
  channels: v128,
  endBits: i32,
  parity: i32,
  indexBits: i32,
  subset: i32,
  indices: i32,
): f32 {
  const count = f32(popcnt(pixels));
  let mean = f32x4.splat(0);
  for (let left = pixels; left; left &= left - 1) mean = f32x4.add(mean, firstOf(left, channels));
  mean = f32x4.div(mean, f32x4.splat(count));
  const axis = axisOf(pixels, channels, mean);
  let low = f32x4.splat(0);
  let high = low;
  for (let left = pixels; left; left &= left - 1) {
    const along = total(f32x4.mul(f32x4.sub(firstOf(left, channels), mean), axis));
    low = f32x4.pmin(low, along);
    high = f32x4.pmax(high, along);
  }
  let first = f32x4.add(mean, f32x4.mul(axis, low));
  let second = f32x4.add(mean, f32x4.mul(axis, high));

  const bits = parity === NO_PARITY ? endBits : endBits + 1;
  const step: f32 = parity === NO_PARITY ? 1 : 2;
  const last = f32x4.splat(f32((1 << indexBits) - 1));
  const stride = f32x4.div(f32x4.splat(64), last);
  let least = f32.MAX_VALUE;
  for (let round = 0; round < REFINEMENTS; round++) {
    let firstGain: f32 = parity === NO_PARITY ? 0 : gainIfOdd(first, bits, channels);
    let secondGain: f32 = parity === NO_PARITY ? 0 : gainIfOdd(second, bits, channels);
    if (parity === SHARED_PARITY) firstGain = secondGain += firstGain;
    const firstStored = narrow(first, bits, step, firstGain > 0 ? 1 : 0);
    const secondStored = narrow(second, bits, step, secondGain > 0 ? 1 : 0);
    const start = v128.and(widen(firstStored, bits), channels);
    const span = f32x4.sub(v128.and(widen(secondStored, bits), channels), start);
    const toIndex = scale(f32x4.mul(span, last), 1 / (dot(span, span) + 1e-6));

    let errors = f32x4.splat(0);
    let shares = errors;
    let squares = errors;
    let products = errors;
    for (let left = pixels; left; left &= left - 1) {
      const pixel = firstOf(left, channels);
      const offset = f32x4.sub(pixel, start);
      const index = f32x4.pmin(f32x4.pmax(f32x4.nearest(total(f32x4.mul(offset, toIndex))), f32x4.splat(0)), last);
      const share = scale(f32x4.nearest(f32x4.mul(index, stride)), 0.015625);
      const miss = f32x4.sub(f32x4.floor(f32x4.add(f32x4.mul(span, share), f32x4.splat(0.5))), offset);
      store<f32>(TRIED + 4 * ctz(left), f32x4.extract_lane(index, 0));
      errors = f32x4.add(errors, f32x4.mul(miss, miss));
      shares = f32x4.add(shares, share);
      squares = f32x4.add(squares, f32x4.mul(share, share));
      products = f32x4.add(products, f32x4.mul(share, f32x4.sub(pixel, mean)));
    }
    const error = f32x4.extract_lane(total(errors), 0);
    if (error >= least) break;
    least = error;
    v128.store(ENDS + 32 * subset, i32x4.trunc_sat_f32x4_s(firstStored));
    v128.store(ENDS + 32 * subset, i32x4.trunc_sat_f32x4_s(secondStored), 16);
    for (let left = pixels; left; left &= left - 1)
      store<u8>(indices + ctz(left), i32(load<f32>(TRIED + 4 * ctz(left))));

    // The ends that suit these indices best, by least squares.
    const middle = f32x4.extract_lane(shares, 0) / count;
    const slope = scale(products, 1 / (f32x4.extract_lane(squares, 0) - count * middle * middle + 1e-4));
    first = f32x4.sub(mean, scale(slope, middle));
    second = f32x4.add(first, slope);
  }
  return least;
}
