import { average, paeth } from "./bytes.as";

export { swapBytes } from "./bytes.as";

/**
 * Restores one row from its filter byte and filtered bytes. Returns false for an unknown filter.
 * Each pixel depends on the one to its left, so a vector holds one pixel. It writes up to 15 bytes past the row.
 */
export function unfilter(filtered: usize, row: usize, above: usize, rowBytes: usize, pixelBytes: usize): bool {
  const type = load<u8>(filtered);
  let left = i8x16.splat(0);
  let corner = left;
  if (type === 0) {
    memory.copy(row, filtered + 1, rowBytes);
  } else if (type === 1) {
    for (let at: usize = 0; at < rowBytes; at += pixelBytes) {
      left = i8x16.add(v128.load64_zero(filtered + at, 1), left);
      v128.store64_lane(row + at, left, 0);
    }
  } else if (type === 2) {
    for (let at: usize = 0; at < rowBytes; at += 16) {
      v128.store(row + at, i8x16.add(v128.load(filtered + at, 1), v128.load(above + at)));
    }
  } else if (type === 3) {
    for (let at: usize = 0; at < rowBytes; at += pixelBytes) {
      left = i8x16.add(v128.load64_zero(filtered + at, 1), average(left, v128.load64_zero(above + at)));
      v128.store64_lane(row + at, left, 0);
    }
  } else if (type === 4) {
    for (let at: usize = 0; at < rowBytes; at += pixelBytes) {
      const up = v128.load64_zero(above + at);
      left = i8x16.add(v128.load64_zero(filtered + at, 1), paeth(left, up, corner));
      corner = up;
      v128.store64_lane(row + at, left, 0);
    }
  }
  return type <= 4;
}
