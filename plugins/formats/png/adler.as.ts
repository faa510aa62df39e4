function total(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

/** The two sums of Adler-32 (RFC 1950), both started from 0: the weighted one in the high half. */
export function adlerSums(from: usize, bytes: usize): u32 {
  const end = from + bytes;
  let sum: u64 = 0;
  let weighted: u64 = 0;
  let at = from;
  while (at + 16 <= end) {
    const length = min<usize>(4096, (end - at) & ~15);
    let sums = i32x4.splat(0);
    let earlier = sums;
    let within = sums;
    const stop = at + length;
    do {
      const low = v128.load8x8_u(at);
      const high = v128.load8x8_u(at, 8);
      earlier = i32x4.add(earlier, sums);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(low, high), i16x8.splat(1)));
      within = i32x4.add(within, i32x4.dot_i16x8_s(low, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      within = i32x4.add(within, i32x4.dot_i16x8_s(high, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
      at += 16;
    } while (at < stop);
    weighted = (weighted + sum * length + 16 * total(earlier) + total(within)) % 65521;
    sum = (sum + total(sums)) % 65521;
  }
  for (; at < end; at++) {
    sum += load<u8>(at);
    weighted += sum;
  }
  return (((weighted % 65521) << 16) | (sum % 65521)) as u32;
}
