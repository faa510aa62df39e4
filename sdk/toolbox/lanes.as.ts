/** Transposes four vectors that lie `fromStep` bytes apart into four that lie `toStep` apart. */
function transpose(from: usize, fromStep: usize, to: usize, toStep: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStep);
  const c = v128.load(from + 2 * fromStep);
  const d = v128.load(from + 3 * fromStep);
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(abLow, cdLow, 0, 2));
  v128.store(to + toStep, v128.shuffle<f64>(abLow, cdLow, 1, 3));
  v128.store(to + 2 * toStep, v128.shuffle<f64>(abHigh, cdHigh, 0, 2));
  v128.store(to + 3 * toStep, v128.shuffle<f64>(abHigh, cdHigh, 1, 3));
}

/** Turns four rows, one after another, into one row of vectors. */
export function interleave(rows: usize, lanes: usize, count: usize): void {
  let x: usize = 0;
  for (; x + 16 <= 4 * count; x += 16) transpose(rows + x, 4 * count, lanes + 4 * x, 16);
  for (; x < 4 * count; x += 4) {
    for (let row: usize = 0; row < 4; row++) store<u32>(lanes + 4 * x + 4 * row, load<u32>(rows + 4 * row * count + x));
  }
}

export function separate(lanes: usize, rows: usize, count: usize): void {
  let x: usize = 0;
  for (; x + 16 <= 4 * count; x += 16) transpose(lanes + 4 * x, 16, rows + x, 4 * count);
  for (; x < 4 * count; x += 4) {
    for (let row: usize = 0; row < 4; row++) store<u32>(rows + 4 * row * count + x, load<u32>(lanes + 4 * x + 4 * row));
  }
}
