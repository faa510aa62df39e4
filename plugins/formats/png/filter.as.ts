import { average, paeth } from "./bytes.as";
import { addCounts, clearCounts, entropy } from "./counts.as";

const SUB = 1;
const SAMPLED_ROWS: usize = 2;

/** Filters one row with type 1 to 4, after its filter byte. It writes up to 15 bytes past the row. */
function filterRow(type: i32, row: usize, above: usize, to: usize, rowBytes: usize, pixelBytes: usize): void {
  store<u8>(to, type as u8);
  // The first pixel has zeros to its left.
  let keep = i8x16.ge_u(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(pixelBytes as i8));
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const left = v128.and(v128.load(row + at - pixelBytes), keep);
    const up = v128.load(above + at);
    let guess = type === 1 ? left : up;
    if (type === 3) guess = average(left, up);
    if (type === 4) guess = paeth(left, up, v128.and(v128.load(above + at - pixelBytes), keep));
    v128.store(to + at, i8x16.sub(v128.load(row + at), guess), 1);
    keep = i8x16.splat(-1);
  }
}

/** Filters a strip with the type whose bytes have the least entropy on a few of its rows. */
export function filterStrip(pixels: usize, to: usize, rows: usize, rowBytes: usize, pixelBytes: usize): void {
  let best = SUB;
  let least = f64.MAX_VALUE;
  for (let type = SUB; type <= 4 && rows > 1; type++) {
    clearCounts();
    for (let sample: usize = 0; sample < SAMPLED_ROWS; sample++) {
      const row = pixels + (1 + ((2 * sample + 1) * (rows - 1)) / (2 * SAMPLED_ROWS)) * rowBytes;
      filterRow(type, row, row - rowBytes, to, rowBytes, pixelBytes);
      addCounts(to + 1, rowBytes);
    }
    const bits = entropy();
    if (bits < least) best = type;
    least = min(least, bits);
  }
  // The row above the first belongs to another strip, so the first looks only to its left.
  filterRow(SUB, pixels, pixels, to, rowBytes, pixelBytes);
  for (let row: usize = 1; row < rows; row++) {
    filterRow(
      best,
      pixels + row * rowBytes,
      pixels + (row - 1) * rowBytes,
      to + row * (rowBytes + 1),
      rowBytes,
      pixelBytes,
    );
  }
}
