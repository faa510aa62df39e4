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

/** Turns sixteen rows, one after another, into one row of four vectors a pixel. */
export function interleave(rows: usize, lanes: usize, count: usize): void {
  const step: usize = 4 * count;
  const whole = step & ~15;
  for (let row: usize = 0; row < 16; row += 4)
    for (let x: usize = 0; x < whole; x += 16) transpose(rows + row * step + x, step, lanes + 16 * x + 4 * row, 64);
  for (let x = whole; x < step; x += 4)
    for (let row: usize = 0; row < 16; row++) store<u32>(lanes + 16 * x + 4 * row, load<u32>(rows + row * step + x));
}

export function separate(lanes: usize, rows: usize, count: usize): void {
  const step: usize = 4 * count;
  const whole = step & ~15;
  for (let row: usize = 0; row < 16; row += 4)
    for (let x: usize = 0; x < whole; x += 16) transpose(lanes + 16 * x + 4 * row, 64, rows + row * step + x, step);
  for (let x = whole; x < step; x += 4)
    for (let row: usize = 0; row < 16; row++) store<u32>(rows + row * step + x, load<u32>(lanes + 16 * x + 4 * row));
}

/** Copies sixteen floats for each row of each bundle. Either side says how far apart its rows and its bundles lie. */
export function copySteps(
  from: usize,
  fromRow: usize,
  fromBundle: usize,
  to: usize,
  toRow: usize,
  toBundle: usize,
  rows: usize,
  bundles: usize,
): void {
  for (let bundle: usize = 0; bundle < bundles; bundle++)
    for (let row: usize = 0; row < rows; row++) {
      const source = from + bundle * fromBundle + row * fromRow;
      const target = to + bundle * toBundle + row * toRow;
      v128.store(target, v128.load(source));
      v128.store(target, v128.load(source, 16), 16);
      v128.store(target, v128.load(source, 32), 32);
      v128.store(target, v128.load(source, 48), 48);
    }
}
