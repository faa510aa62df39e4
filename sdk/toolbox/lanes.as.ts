/** Turns four rows, one after another, into one row of vectors. */
export function interleave(rows: usize, lanes: usize, count: usize): void {
  for (let x: usize = 0; x < 4 * count; x += 4) {
    for (let row: usize = 0; row < 4; row++) store<u32>(lanes + 4 * x + 4 * row, load<u32>(rows + 4 * row * count + x));
  }
}

export function separate(lanes: usize, rows: usize, count: usize): void {
  for (let x: usize = 0; x < 4 * count; x += 4) {
    for (let row: usize = 0; row < 4; row++) store<u32>(rows + 4 * row * count + x, load<u32>(lanes + 4 * x + 4 * row));
  }
}
