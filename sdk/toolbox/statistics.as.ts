// The inner loop of statistics.ts. A variance is a small difference of large sums, so these are doubles, which kernels lack.

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Puts a row's six weighted sums at address 0. `count` is even. */
export function sumRow(values: usize, weights: usize, count: usize): void {
  const zero = f64x2.splat(0);
  let x = f64x2(0, 1);
  let w = zero;
  let wx = zero;
  let wxx = zero;
  let wz = zero;
  let wzz = zero;
  let wxz = zero;
  for (let at: usize = 0; at < 4 * count; at += 8) {
    const weight = f64x2.pmax(zero, f64x2.promote_low_f32x4(v128.load64_zero(weights + at)));
    const counts = f64x2.gt(weight, zero);
    const value = v128.and(f64x2.promote_low_f32x4(v128.load64_zero(values + at)), counts);
    const moment = f64x2.mul(weight, x);
    const weighted = f64x2.mul(weight, value);
    w = f64x2.add(w, weight);
    wx = f64x2.add(wx, moment);
    wxx = f64x2.add(wxx, f64x2.mul(moment, x));
    wz = f64x2.add(wz, weighted);
    wzz = f64x2.add(wzz, f64x2.mul(weighted, value));
    wxz = f64x2.add(wxz, f64x2.mul(moment, value));
    x = f64x2.add(x, f64x2.splat(2));
  }
  store<f64>(0, total(w));
  store<f64>(8, total(wx));
  store<f64>(16, total(wxx));
  store<f64>(24, total(wz));
  store<f64>(32, total(wzz));
  store<f64>(40, total(wxz));
}
