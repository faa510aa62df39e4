// How often each byte value occurs. There are four tables, because with one each count would wait for the last.
const TABLES = memory.data(4 * 1024);

/** A large strip is sampled in runs of this many bytes, a prime number of runs apart. */
const RUN: usize = 384;
const RUNS_APART: usize = 7;
const LEAST_SAMPLED_BYTES: usize = 65536;

export function clearCounts(): void {
  memory.fill(TABLES, 0, 4 * 1024);
}

function tally(table: usize, byte: u32): void {
  const at = TABLES + 1024 * table + (byte << 2);
  store<u32>(at, load<u32>(at) + 1);
}

export function addCounts(from: usize, bytes: usize): void {
  for (let at = from; at + 4 <= from + bytes; at += 4) {
    const word = load<u32>(at);
    tally(0, word & 255);
    tally(1, (word >> 8) & 255);
    tally(2, (word >> 16) & 255);
    tally(3, word >> 24);
  }
}

export function countOf(byte: i32): u32 {
  const at = TABLES + 4 * byte;
  return load<u32>(at) + load<u32>(at, 1024) + load<u32>(at, 2048) + load<u32>(at, 3072);
}

/** The bits that the counted bytes would take, less a term that depends only on their number. */
export function entropy(): f64 {
  let bits: f64 = 0;
  for (let byte = 0; byte < 256; byte++) {
    const count = countOf(byte) as f64;
    if (count > 0) bits -= count * Math.log2(count);
  }
  return bits;
}

/** Counts a sample of the bytes, and returns the share of the commonest value. */
export function measureFlatness(from: usize, bytes: usize): f64 {
  clearCounts();
  const step = bytes < LEAST_SAMPLED_BYTES ? RUN : RUN * RUNS_APART;
  for (let at: usize = 0; at < bytes; at += step) addCounts(from + at, min(RUN, bytes - at));
  let most: u32 = 0;
  let all: u32 = 0;
  for (let byte = 0; byte < 256; byte++) {
    most = max(most, countOf(byte));
    all += countOf(byte);
  }
  return (most as f64) / (all as f64);
}
