/** Swaps each pair of bytes: PNG is big-endian. It may pass the end by up to 15 bytes. */
export function swapBytes(address: usize, bytes: usize): void {
  for (let at = address; at < address + bytes; at += 16) {
    const pairs = v128.load(at);
    v128.store(at, v128.or(i16x8.shl(pairs, 8), i16x8.shr_u(pairs, 8)));
  }
}

function distance(a: v128, b: v128): v128 {
  return i8x16.sub(i8x16.max_u(a, b), i8x16.min_u(a, b));
}

/** The mean of the bytes to the left and above, rounded down. */
export function average(left: v128, above: v128): v128 {
  return i8x16.sub(i8x16.avgr_u(left, above), v128.and(v128.xor(left, above), i8x16.splat(1)));
}

/** Whichever of three neighbours is nearest to `left + above - corner`, worked out without leaving 8 bits. */
export function paeth(left: v128, above: v128, corner: v128): v128 {
  const toLeft = distance(above, corner);
  const toAbove = distance(left, corner);
  // Where both lie on one side of the corner, it is the farthest of the three.
  const oneSide = i8x16.eq(i8x16.ge_u(above, corner), i8x16.ge_u(left, corner));
  const toCorner = v128.or(distance(toLeft, toAbove), oneSide);
  const other = v128.bitselect(above, corner, i8x16.le_u(toAbove, toCorner));
  return v128.bitselect(left, other, i8x16.le_u(toLeft, i8x16.min_u(toAbove, toCorner)));
}
