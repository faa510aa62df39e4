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

/** Where a vector holds whole pixels, their running sum takes four shifts. It writes up to 15 bytes more. */
function restoreSub(filtered: usize, row: usize, bytes: usize, pixelBytes: usize): void {
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const step = i8x16.splat(pixelBytes as i8);
  const lastPixel = v128.or(places, i8x16.sub(i8x16.splat(16), step));
  // A place below 0 reads as zero.
  const one = i8x16.sub(places, step);
  const two = i8x16.sub(one, step);
  const four = i8x16.sub(places, i8x16.shl(step, 2));
  const eight = i8x16.sub(places, i8x16.shl(step, 3));
  let left = i8x16.splat(0);
  let at: usize = 0;
  do {
    let sums = v128.load(filtered + at);
    sums = i8x16.add(sums, v128.swizzle(sums, one));
    sums = i8x16.add(sums, v128.swizzle(sums, two));
    sums = i8x16.add(sums, v128.swizzle(sums, four));
    sums = i8x16.add(i8x16.add(sums, v128.swizzle(sums, eight)), left);
    v128.store(row + at, sums);
    left = v128.swizzle(sums, lastPixel);
    at += 16;
  } while (at < bytes);
}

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
  } else if (type === Filter.Sub && from === 0 && 16 % pixelBytes === 0) {
    restoreSub(filtered + 1, row, to, pixelBytes);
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

/** A lane of type `T` from each of four or eight places. */
function loadLanes<T>(at: usize, apart: usize): v128 {
  let lanes = v128.load_lane<T>(at + apart, v128.load32_zero(at), 1);
  lanes = v128.load_lane<T>(at + 2 * apart, lanes, 2);
  lanes = v128.load_lane<T>(at + 3 * apart, lanes, 3);
  if (sizeof<T>() === 2) {
    lanes = v128.load_lane<T>(at + 4 * apart, lanes, 4);
    lanes = v128.load_lane<T>(at + 5 * apart, lanes, 5);
    lanes = v128.load_lane<T>(at + 6 * apart, lanes, 6);
    lanes = v128.load_lane<T>(at + 7 * apart, lanes, 7);
  }
  return lanes;
}

function storeLanes<T>(at: usize, apart: usize, lanes: v128): void {
  v128.store_lane<T>(at, lanes, 0);
  v128.store_lane<T>(at + apart, lanes, 1);
  v128.store_lane<T>(at + 2 * apart, lanes, 2);
  v128.store_lane<T>(at + 3 * apart, lanes, 3);
  if (sizeof<T>() === 2) {
    v128.store_lane<T>(at + 4 * apart, lanes, 4);
    v128.store_lane<T>(at + 5 * apart, lanes, 5);
    v128.store_lane<T>(at + 6 * apart, lanes, 6);
    v128.store_lane<T>(at + 7 * apart, lanes, 7);
  }
}

/** Moves each lane on to the next row's, and puts the one at `first` before them. */
function passDown<T>(first: usize, lanes: v128): v128 {
  if (sizeof<T>() === 2) return v128.shuffle<u16>(v128.load16_splat(first), lanes, 7, 8, 9, 10, 11, 12, 13, 14);
  return v128.shuffle<u32>(v128.load32_splat(first), lanes, 3, 4, 5, 6);
}

/** Restores several rows in little more than the time of one. Each has a lane, and is one pixel behind the row above it. */
function restoreLanes<T>(filtered: usize, row: usize, above: usize, rowBytes: usize, pixelBytes: usize): void {
  const count: usize = 16 / sizeof<T>();
  for (let lane: usize = 0; lane < count; lane++) {
    const own = row + lane * rowBytes;
    restoreSpan(
      filtered + lane * (rowBytes + 1),
      own,
      lane ? own - rowBytes : above,
      0,
      (count - lane) * pixelBytes,
      pixelBytes,
    );
  }
  const firstBytes = v128.and(
    i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    i8x16.splat(-(sizeof<T>() as i8)),
  );
  const types = v128.swizzle(loadLanes<T>(filtered, rowBytes + 1), firstBytes);
  const isSub = i8x16.eq(types, i8x16.splat(Filter.Sub as i8));
  const isUp = i8x16.eq(types, i8x16.splat(Filter.Up as i8));
  const isAverage = i8x16.eq(types, i8x16.splat(Filter.Average as i8));
  const isPaeth = i8x16.eq(types, i8x16.splat(Filter.Paeth as i8));
  const apart = rowBytes - pixelBytes;
  let at = count * pixelBytes;
  let left = loadLanes<T>(row + at - pixelBytes, apart);
  let corner = passDown<T>(above + at - pixelBytes, loadLanes<T>(row + at - 2 * pixelBytes, apart));
  // V8 moves what is constant out of a loop only if it is tested at its end.
  do {
    const up = passDown<T>(above + at, left);
    const simple = v128.or(v128.or(v128.and(left, isSub), v128.and(up, isUp)), v128.and(average(left, up), isAverage));
    left = i8x16.add(
      i8x16.add(inline.always(loadLanes<T>(filtered + 1 + at, apart + 1)), simple),
      v128.and(paeth(left, up, corner), isPaeth),
    );
    corner = up;
    inline.always(storeLanes<T>(row + at, apart, left));
    at += pixelBytes;
  } while (at + sizeof<T>() <= rowBytes);
  for (let lane: usize = 0; lane < count; lane++) {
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
  const lanes: usize = pixelBytes <= 2 ? 8 : 4;
  while (rows > 0) {
    let slowest: Filter = Filter.None;
    for (let lane: usize = 0; lane < min(rows, lanes); lane++)
      slowest = max<i32>(slowest, load<u8>(filtered + lane * (rowBytes + 1)));
    if (slowest > Filter.Paeth) return false;
    const count: usize =
      slowest >= Filter.Average && rows >= lanes && pixelBytes <= 4 && rowBytes >= LEAST_SHARED_BYTES ? lanes : 1;
    if (count === 8) restoreLanes<u16>(filtered, row, above, rowBytes, pixelBytes);
    else if (count === 4) restoreLanes<u32>(filtered, row, above, rowBytes, pixelBytes);
    else restoreSpan(filtered, row, above, 0, rowBytes, pixelBytes);
    filtered += count * (rowBytes + 1);
    row += count * rowBytes;
    above = row - rowBytes;
    rows -= count;
  }
  return true;
}
