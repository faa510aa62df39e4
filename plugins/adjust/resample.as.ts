// The inner loops of resample.ts. Sums are doubles, so that a flat area stays exactly flat.

/** Adds `weight` times a row of floats to a row of doubles. It may pass the end by one pixel. */
export function addRow(row: usize, sums: usize, count: usize, weight: f64): void {
  const factor = f64x2.splat(weight);
  for (let x: usize = 0; x < count; x += 2) {
    const term = f64x2.mul(factor, f64x2.promote_low_f32x4(v128.load64_zero(row + 4 * x)));
    v128.store(sums + 8 * x, f64x2.add(v128.load(sums + 8 * x), term));
  }
}

/** Resamples two rows of doubles at once, which share the work of finding each tap, into two rows of floats. */
export function mixColumns(
  sums: usize,
  sumsApart: usize,
  starts: usize,
  indices: usize,
  weights: usize,
  rows: usize,
  count: usize,
): void {
  let tap: usize = 0;
  for (let x: usize = 0; x < count; x++) {
    let total = f64x2.splat(0);
    for (const end = load<u32>(starts + 4 * x, 4) as usize; tap < end; tap++) {
      const at = sums + 8 * load<u32>(indices + 4 * tap);
      const pair = v128.load64_lane(at + sumsApart, v128.load64_zero(at), 1);
      total = f64x2.add(total, f64x2.mul(v128.load64_splat(weights + 8 * tap), pair));
    }
    const rounded = f32x4.demote_f64x2_zero(total);
    v128.store32_lane(rows + 4 * x, rounded, 0);
    v128.store32_lane(rows + 4 * (count + x), rounded, 1);
  }
}
