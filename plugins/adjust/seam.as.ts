// The inner loops of seam-copy.ts and seam-search.ts. They may read and write a vector past the end of a row.

/** Takes `gain` times `factors` from a row, where `coverage` is above 0. */
export function subtract(row: usize, factors: usize, coverage: usize, count: usize, gain: f32): void {
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const term = f32x4.mul(f32x4.splat(gain), v128.load(factors + at));
    const isSeen = f32x4.gt(v128.load(coverage + at), f32x4.splat(0));
    v128.store(row + at, f32x4.sub(v128.load(row + at), v128.and(term, isSeen)));
  }
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Two floats of a line, as doubles. */
function pairAt(line: usize, a: usize, b: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load32_lane(line + b, v128.load32_zero(line + a), 1));
}

/**
 * Compares the ends of a line at `overlaps` overlaps from `least` on, by up to `most` pixels of each, which start `phase` of
 * a step in. For each it adds two doubles to `sums`: twice their covariance, and their variances.
 */
export function compareEnds(
  line: usize,
  count: i32,
  least: i32,
  overlaps: i32,
  most: i32,
  phase: f64,
  sums: usize,
): void {
  for (let overlap = least; overlap < least + overlaps; overlap++, sums += 16) {
    const read = min(overlap, most) as f64;
    const step = (overlap as f64) / read;
    const far = line + 4 * (count - overlap);
    // Measuring from the first pixel keeps the squares of elevations from swamping their differences.
    const startLevel = f64x2.splat(load<f32>(line));
    const endLevel = f64x2.splat(load<f32>(far));
    let starts = f64x2.splat(0);
    let ends = starts;
    let products = starts;
    let squares = starts;
    let pixels = f64x2(0, 1);
    for (let left = min(overlap, most); left > 0; left -= 2) {
      // The spare lane of an odd count reads the first pixel, which adds nothing. Adding 2^52 leaves a whole number in the low bits.
      const place = f64x2.floor(f64x2.add(f64x2.splat(phase * step), f64x2.mul(pixels, f64x2.splat(step))));
      const bits = f64x2.add(v128.and(place, f64x2.lt(pixels, f64x2.splat(read))), f64x2.splat(4503599627370496));
      const a = 4 * i32x4.extract_lane(bits, 0);
      const b = 4 * i32x4.extract_lane(bits, 2);
      const start = f64x2.sub(pairAt(line, a, b), startLevel);
      const end = f64x2.sub(pairAt(far, a, b), endLevel);
      starts = f64x2.add(starts, start);
      ends = f64x2.add(ends, end);
      products = f64x2.add(products, f64x2.mul(start, end));
      squares = f64x2.add(squares, f64x2.add(f64x2.mul(start, start), f64x2.mul(end, end)));
      pixels = f64x2.add(pixels, f64x2.splat(2));
    }
    const start = total(starts);
    const end = total(ends);
    store<f64>(sums, load<f64>(sums) + 2 * (total(products) - (start * end) / read));
    store<f64>(sums, load<f64>(sums, 8) + (total(squares) - (start * start + end * end) / read), 8);
  }
}

/**
 * Extends the cheapest paths by one row of costs. `totals` and `next` are doubles with one more at each side.
 * `moves` gets a byte for each column: 2 or 3 where its path comes from the right, and else 1 from the left.
 */
export function extendPaths(totals: usize, next: usize, costs: usize, moves: usize, span: usize): void {
  for (let column: usize = 0; column < span; column += 2) {
    const at = totals + 8 * column;
    const straight = v128.load(at, 8);
    const better = f64x2.pmin(straight, v128.load(at));
    const best = f64x2.pmin(better, v128.load(at, 16));
    v128.store(next + 8 * column, f64x2.add(best, f64x2.promote_low_f32x4(v128.load64_zero(costs + 4 * column))), 8);
    const sides = v128.or(
      v128.and(f64x2.lt(better, straight), i64x2.splat(1)),
      v128.and(f64x2.lt(best, better), i64x2.splat(2)),
    );
    v128.store8_lane(moves + column, sides, 0);
    v128.store8_lane(moves + column + 1, sides, 8);
  }
  store<f64>(next + 8 * span, Infinity, 8);
}
