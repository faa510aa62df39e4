/** Widens the range at address 0 to the finite values whose weight is not 0. `count` is a multiple of 4. */
export function widenRange(values: usize, weights: usize, count: usize): void {
  let low = v128.load32_splat(0);
  let high = v128.load32_splat(4);
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const value = v128.load(values + at);
    const finite = f32x4.lt(f32x4.abs(value), f32x4.splat(Infinity));
    const counts = v128.and(finite, f32x4.ne(v128.load(weights + at), f32x4.splat(0)));
    low = f32x4.pmin(low, v128.bitselect(value, f32x4.splat(Infinity), counts));
    high = f32x4.pmax(high, v128.bitselect(value, f32x4.splat(-Infinity), counts));
  }
  low = f32x4.pmin(low, v128.shuffle<f32>(low, low, 2, 3, 0, 1));
  high = f32x4.pmax(high, v128.shuffle<f32>(high, high, 2, 3, 0, 1));
  store<f32>(0, min(f32x4.extract_lane(low, 0), f32x4.extract_lane(low, 1)));
  store<f32>(4, max(f32x4.extract_lane(high, 0), f32x4.extract_lane(high, 1)));
}
