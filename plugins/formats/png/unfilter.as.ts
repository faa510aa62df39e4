import { average, paeth } from "./bytes.as";

export { swapBytes } from "./bytes.as";

enum Filter {
  None,
  Sub,
  Up,
  Average,
  Paeth,
}

/** A shorter row's start would lie within reach of what is written past the end of the one above. */
const LEAST_SHARED_BYTES: usize = 64;

/**
 * Restores the bytes `from` up to `to` of a row, whose filter byte is at `filtered`.
 * Each pixel depends on the one to its left, so a vector holds one pixel. It writes up to 15 bytes more.
 */
function restoreSpan(filtered: usize, row: usize, above: usize, from: usize, to: usize, pixelBytes: usize): void {
  const type: Filter = load<u8>(filtered);
  let left = from > 0 ? v128.load64_zero(row + from - pixelBytes) : i8x16.splat(0);
  let corner = from > 0 ? v128.load64_zero(above + from - pixelBytes) : left;
  if (type === Filter.None) {
    memory.copy(row + from, filtered + 1 + from, to - from);
  } else if (type === Filter.Sub) {
    for (let at = from; at < to; at += pixelBytes) {
      left = i8x16.add(v128.load64_zero(filtered + at, 1), left);
      v128.store64_lane(row + at, left, 0);
    }
  } else if (type === Filter.Up) {
    for (let at = from; at < to; at += 16) {
      v128.store(row + at, i8x16.add(v128.load(filtered + at, 1), v128.load(above + at)));
    }
  } else if (type === Filter.Average) {
    for (let at = from; at < to; at += pixelBytes) {
      left = i8x16.add(v128.load64_zero(filtered + at, 1), average(left, v128.load64_zero(above + at)));
      v128.store64_lane(row + at, left, 0);
    }
  } else {
    for (let at = from; at < to; at += pixelBytes) {
      const up = v128.load64_zero(above + at);
      left = i8x16.add(v128.load64_zero(filtered + at, 1), paeth(left, up, corner));
      corner = up;
      v128.store64_lane(row + at, left, 0);
    }
  }
}

/** Four bytes from each of four places. */
function loadLanes(at: usize, apart: usize): v128 {
  const two = v128.load32_lane(at + apart, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 3 * apart, v128.load32_lane(at + 2 * apart, two, 2), 3);
}

/** Moves each lane on to the next row's, and puts the four bytes at `first` before them. */
function passDown(first: usize, lanes: v128): v128 {
  return v128.shuffle<u32>(v128.load32_splat(first), lanes, 0, 4, 5, 6);
}

/** Restores four rows in little more than the time of one. Each has a lane, and is one pixel behind the row above it. */
function restoreFour(filtered: usize, row: usize, above: usize, rowBytes: usize, pixelBytes: usize): void {
  for (let lane: usize = 0; lane < 4; lane++) {
    const own = row + lane * rowBytes;
    restoreSpan(
      filtered + lane * (rowBytes + 1),
      own,
      lane ? own - rowBytes : above,
      0,
      (4 - lane) * pixelBytes,
      pixelBytes,
    );
  }
  const types = v128.shuffle<u8>(
    loadLanes(filtered, rowBytes + 1),
    i8x16.splat(0),
    0,
    0,
    0,
    0,
    4,
    4,
    4,
    4,
    8,
    8,
    8,
    8,
    12,
    12,
    12,
    12,
  );
  const isSub = i8x16.eq(types, i8x16.splat(Filter.Sub as i8));
  const isUp = i8x16.eq(types, i8x16.splat(Filter.Up as i8));
  const isAverage = i8x16.eq(types, i8x16.splat(Filter.Average as i8));
  const isPaeth = i8x16.eq(types, i8x16.splat(Filter.Paeth as i8));
  const apart = rowBytes - pixelBytes;
  let left = loadLanes(row + 3 * pixelBytes, apart);
  let corner = passDown(above + 3 * pixelBytes, loadLanes(row + 2 * pixelBytes, apart));
  let at: usize = 4 * pixelBytes;
  for (; at + 4 <= rowBytes; at += pixelBytes) {
    const up = passDown(above + at, left);
    const simple = v128.or(v128.or(v128.and(left, isSub), v128.and(up, isUp)), v128.and(average(left, up), isAverage));
    left = i8x16.add(
      i8x16.add(loadLanes(filtered + 1 + at, apart + 1), simple),
      v128.and(paeth(left, up, corner), isPaeth),
    );
    corner = up;
    v128.store32_lane(row + at, left, 0);
    v128.store32_lane(row + at + apart, left, 1);
    v128.store32_lane(row + at + 2 * apart, left, 2);
    v128.store32_lane(row + at + 3 * apart, left, 3);
  }
  for (let lane: usize = 0; lane < 4; lane++) {
    const own = row + lane * rowBytes;
    const next = v128.load(own + rowBytes);
    restoreSpan(
      filtered + lane * (rowBytes + 1),
      own,
      lane ? own - rowBytes : above,
      at - lane * pixelBytes,
      rowBytes,
      pixelBytes,
    );
    v128.store(own + rowBytes, next);
  }
}

/** Restores rows from their filter bytes and filtered bytes, and may write up to 15 bytes past them. Returns false for an unknown filter. */
export function unfilter(
  filtered: usize,
  row: usize,
  above: usize,
  rows: usize,
  rowBytes: usize,
  pixelBytes: usize,
): bool {
  while (rows > 0) {
    let slowest: Filter = Filter.None;
    for (let lane: usize = 0; lane < min(rows, 4); lane++)
      slowest = max<i32>(slowest, load<u8>(filtered + lane * (rowBytes + 1)));
    if (slowest > Filter.Paeth) return false;
    const count: usize =
      slowest >= Filter.Average && rows >= 4 && pixelBytes <= 4 && rowBytes >= LEAST_SHARED_BYTES ? 4 : 1;
    if (count === 4) restoreFour(filtered, row, above, rowBytes, pixelBytes);
    else restoreSpan(filtered, row, above, 0, rowBytes, pixelBytes);
    filtered += count * (rowBytes + 1);
    row += count * rowBytes;
    above = row - rowBytes;
    rows -= count;
  }
  return true;
}
