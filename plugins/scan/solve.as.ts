// Photometric stereo (Woodham 1980) by iteratively reweighted least squares, four pixels at a time.
// It is no kernel, because a kernel's inputs would be float copies of the photos.

/** The bytes of each photo's record at the start of memory, and the places of its vectors. */
const RECORD: usize = 112;
const X: usize = 0;
const Y: usize = 16;
const Z: usize = 32;
/** The brightness under a light of strength 1, as a share of the pixel's mean. */
const VALUE: usize = 48;
const TRUST: usize = 64;
const WEIGHT: usize = 80;
/** One over the light's strength. */
const SCALE: usize = 96;

const ROUNDS = 6;
/** What is left of a rejected photo's weight, so that three always remain. */
const LEAST_WEIGHT: f32 = 0.001;
/** Shares of a pixel's mean brightness: a photo below the first is in shadow, and one above the second is not. */
const SHADOW: f32 = 0.1;
const LIT: f32 = 0.5;
/** An error has a quarter of the weight at this many mean errors, plus this share of the mean brightness. */
const SPREAD: f32 = 1.5;
const TOLERANCE: f32 = 0.04;
const TINY: f32 = 1e-12;

function all(value: f32): v128 {
  return f32x4.splat(value);
}
function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}
function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(mul(a, b), mul(c, d));
}
function dot(a: v128, b: v128, c: v128, x: v128, y: v128, z: v128): v128 {
  return add(add(mul(a, x), mul(b, y)), mul(c, z));
}
function shading(at: usize, x: v128, y: v128, z: v128): v128 {
  return dot(v128.load(at, X), v128.load(at, Y), v128.load(at, Z), x, y, z);
}
function between(start: usize, end: usize, share: v128): v128 {
  return add(v128.load32_splat(start), mul(share, all(load<f32>(end) - load<f32>(start))));
}

/** Fills the records, trusting no photo that is clipped or far darker than the rest. */
function gather(count: usize, stride: usize, rows: usize, ends: usize, clips: usize, share: v128): void {
  let sum = all(0);
  for (let photo: usize = 0; photo < count; photo++) {
    const at = photo * RECORD;
    const start = ends + 12 * photo;
    const x = between(start, start + 12 * count, share);
    const y = between(start + 4, start + 12 * count + 4, share);
    const z = between(start + 8, start + 12 * count + 8, share);
    const scale = f32x4.div(all(1), f32x4.sqrt(add(dot(x, y, z, x, y, z), all(TINY))));
    const red = v128.load(rows + 3 * photo * stride);
    const green = v128.load(rows + (3 * photo + 1) * stride);
    const blue = v128.load(rows + (3 * photo + 2) * stride);
    const value = mul(scale, dot(red, green, blue, all(0.25), all(0.5), all(0.25)));
    const isClipped = f32x4.gt(f32x4.pmax(red, f32x4.pmax(green, blue)), v128.load32_splat(clips + 4 * photo));
    v128.store(at, mul(x, scale), X);
    v128.store(at, mul(y, scale), Y);
    v128.store(at, mul(z, scale), Z);
    v128.store(at, value, VALUE);
    v128.store(at, scale, SCALE);
    v128.store(at, v128.bitselect(all(0.02), all(1), isClipped), TRUST);
    sum = add(sum, value);
  }
  const mean = add(f32x4.div(sum, all(<f32>count)), all(TINY));
  const perMean = f32x4.div(all(1), mean);
  for (let at: usize = 0; at < count * RECORD; at += RECORD) {
    const value = mul(v128.load(at, VALUE), perMean);
    const lit = f32x4.pmin(all(1), f32x4.pmax(all(0), mul(add(value, all(-SHADOW)), all(1 / (LIT - SHADOW)))));
    const trust = mul(v128.load(at, TRUST), mul(lit, lit));
    // A highlight would pull the first fit so far that the other photos looked wrong, so the brightest start low.
    const bright = mul(mul(value, value), all(0.4));
    v128.store(at, value, VALUE);
    v128.store(at, trust, TRUST);
    v128.store(at, add(f32x4.div(trust, add(all(1), mul(bright, bright))), all(LEAST_WEIGHT)), WEIGHT);
  }
}

/** Weighs each photo by how well it agrees with this fit (Geman and McClure's function). */
function reweight(count: usize, x: v128, y: v128, z: v128): void {
  let errors = all(0);
  let weights = all(0);
  for (let at: usize = 0; at < count * RECORD; at += RECORD) {
    const error = f32x4.abs(f32x4.sub(v128.load(at, VALUE), shading(at, x, y, z)));
    errors = add(errors, mul(error, v128.load(at, WEIGHT)));
    weights = add(weights, v128.load(at, WEIGHT));
    v128.store(at, error, WEIGHT);
  }
  const limit = add(mul(f32x4.div(errors, weights), all(SPREAD)), all(TOLERANCE));
  const square = mul(limit, limit);
  for (let at: usize = 0; at < count * RECORD; at += RECORD) {
    const error = v128.load(at, WEIGHT);
    const agreement = f32x4.div(square, add(square, mul(error, error)));
    v128.store(at, add(mul(v128.load(at, TRUST), mul(agreement, agreement)), all(LEAST_WEIGHT)), WEIGHT);
  }
}

/** Stores the unit normal that fits best. */
function fitNormal(count: usize, stride: usize, results: usize): void {
  for (let round = 1; ; round++) {
    let xx = all(0);
    let xy = all(0);
    let xz = all(0);
    let yy = all(0);
    let yz = all(0);
    let zz = all(0);
    let vx = all(0);
    let vy = all(0);
    let vz = all(0);
    for (let at: usize = 0; at < count * RECORD; at += RECORD) {
      const wx = mul(v128.load(at, WEIGHT), v128.load(at, X));
      const wy = mul(v128.load(at, WEIGHT), v128.load(at, Y));
      const wz = mul(v128.load(at, WEIGHT), v128.load(at, Z));
      xx = add(xx, mul(wx, v128.load(at, X)));
      xy = add(xy, mul(wx, v128.load(at, Y)));
      xz = add(xz, mul(wx, v128.load(at, Z)));
      yy = add(yy, mul(wy, v128.load(at, Y)));
      yz = add(yz, mul(wy, v128.load(at, Z)));
      zz = add(zz, mul(wz, v128.load(at, Z)));
      vx = add(vx, mul(wx, v128.load(at, VALUE)));
      vy = add(vy, mul(wy, v128.load(at, VALUE)));
      vz = add(vz, mul(wz, v128.load(at, VALUE)));
    }
    // Cramer's rule, with the cofactors of the symmetric matrix.
    const cxx = minor(yy, zz, yz, yz);
    const cxy = minor(xz, yz, xy, zz);
    const cxz = minor(xy, yz, xz, yy);
    const cyz = minor(xy, xz, xx, yz);
    const inverse = f32x4.div(all(1), f32x4.pmax(all(TINY * TINY), dot(xx, xy, xz, cxx, cxy, cxz)));
    const x = mul(inverse, dot(cxx, cxy, cxz, vx, vy, vz));
    const y = mul(inverse, dot(cxy, minor(xx, zz, xz, xz), cyz, vx, vy, vz));
    const z = mul(inverse, dot(cxz, cyz, minor(xx, yy, xy, xy), vx, vy, vz));
    if (round < ROUNDS && count > 3) {
      reweight(count, x, y, z);
      continue;
    }
    // What the camera sees faces it, and black is level.
    const facing = f32x4.pmax(all(1e-6), z);
    const length = f32x4.sqrt(dot(x, y, facing, x, y, facing));
    v128.store(results, f32x4.div(x, length));
    v128.store(results + stride, f32x4.div(y, length));
    v128.store(results + 2 * stride, f32x4.div(facing, length));
    return;
  }
}

/** Stores, after the normal, the colour that fits best under the same weights. */
function fitColor(count: usize, stride: usize, rows: usize, results: usize): void {
  let red = all(0);
  let green = all(0);
  let blue = all(0);
  let total = all(0);
  for (let photo: usize = 0; photo < count; photo++) {
    const at = photo * RECORD;
    const cosine = shading(at, v128.load(results), v128.load(results + stride), v128.load(results + 2 * stride));
    const lit = f32x4.pmax(all(0.05), cosine);
    const weight = mul(v128.load(at, WEIGHT), lit);
    const share = mul(weight, v128.load(at, SCALE));
    red = add(red, mul(share, v128.load(rows + 3 * photo * stride)));
    green = add(green, mul(share, v128.load(rows + (3 * photo + 1) * stride)));
    blue = add(blue, mul(share, v128.load(rows + (3 * photo + 2) * stride)));
    total = add(total, mul(weight, lit));
  }
  v128.store(results + 3 * stride, f32x4.div(red, total));
  v128.store(results + 4 * stride, f32x4.div(green, total));
  v128.store(results + 5 * stride, f32x4.div(blue, total));
}

/**
 * `rows` has red, green and blue of `count` photos, and `results` gets six rows, all `stride` bytes apart.
 * `ends` has the lights at the span's first pixel, then those after its last. `pixels` is a multiple of 4.
 */
export function solveSpan(
  count: usize,
  pixels: usize,
  stride: usize,
  rows: usize,
  ends: usize,
  clips: usize,
  results: usize,
): void {
  for (let x: usize = 0; x < pixels; x += 4) {
    gather(count, stride, rows + 4 * x, ends, clips, f32x4.div(add(all(<f32>x), f32x4(0, 1, 2, 3)), all(<f32>pixels)));
    fitNormal(count, stride, results + 4 * x);
    fitColor(count, stride, rows + 4 * x, results + 4 * x);
  }
}
