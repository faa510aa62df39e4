// A deflate block (RFC 1951) that holds only literals.
import { countOf } from "./counts.as";

const SYMBOLS = 257;
const END_OF_BLOCK = 256;
/** Two codes and their length must fit in a word. */
const LONGEST_CODE: u32 = 13;

/** Arrays of words. The tree's nodes are the leaves by rising weight, then the branches as they are made. */
const CODES = memory.data(4 * SYMBOLS);
const LENGTHS = memory.data(4 * SYMBOLS);
const LEAVES = memory.data(4 * SYMBOLS);
const WEIGHTS = memory.data(8 * SYMBOLS);
const PARENTS = memory.data(8 * SYMBOLS);
/** For each pair of bytes: their codes, above 6 bits that hold the length of both. */
const PAIRS = __heap_base;
const PAIR_BYTES: usize = 4 * 65536;
/** Fewer are coded one by one sooner than that table is filled. */
const LEAST_PAIRED_BYTES: usize = 16384;

/** The tables lie below this address. */
export function firstFreeAddress(): usize {
  return PAIRS + PAIR_BYTES;
}

function get(array: usize, index: i32): u32 {
  return load<u32>(array + 4 * index);
}
function set(array: usize, index: i32, value: u32): void {
  store<u32>(array + 4 * index, value);
}

/** Huffman's algorithm with two queues. No symbol weighs less than `least`. Returns the longest code's length. */
function chooseLengths(least: u32): u32 {
  // The last strip's order is nearly right. Ties go by symbol, so that the result does not depend on it.
  const isFirst = get(LEAVES, 0) === get(LEAVES, 1);
  for (let leaf = 0; leaf < SYMBOLS; leaf++) {
    const symbol = isFirst ? leaf : (get(LEAVES, leaf) as i32);
    const weight = max(least, symbol === END_OF_BLOCK ? 0 : 4 * countOf(symbol));
    let place = leaf;
    for (; place > 0; place--) {
      const before = get(WEIGHTS, place - 1);
      if (before < weight || (before === weight && (get(LEAVES, place - 1) as i32) < symbol)) break;
      set(WEIGHTS, place, before);
      set(LEAVES, place, get(LEAVES, place - 1));
    }
    set(WEIGHTS, place, weight);
    set(LEAVES, place, symbol);
  }
  const root = 2 * SYMBOLS - 2;
  for (let leaf = 0, branch = SYMBOLS, node = SYMBOLS; node <= root; node++) {
    set(WEIGHTS, node, 0);
    for (let side = 0; side < 2; side++) {
      const child =
        leaf < SYMBOLS && (branch === node || get(WEIGHTS, leaf) <= get(WEIGHTS, branch)) ? leaf++ : branch++;
      set(PARENTS, child, node);
      set(WEIGHTS, node, get(WEIGHTS, node) + get(WEIGHTS, child));
    }
  }
  // From the root down, each node's parent gives way to its depth.
  set(PARENTS, root, 0);
  for (let node = root - 1; node >= 0; node--) set(PARENTS, node, get(PARENTS, get(PARENTS, node)) + 1);
  for (let leaf = 0; leaf < SYMBOLS; leaf++) set(LENGTHS, get(LEAVES, leaf), get(PARENTS, leaf));
  return get(PARENTS, 0);
}

/** The stream holds a code with its first bit lowest. */
function reversed(code: u32, length: u32): u32 {
  let result: u32 = 0;
  for (let bit: u32 = 0; bit < length; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}

/** The counts are of a sample, so every value gets a code. Rare ones are made less so until none is too long. */
function chooseCodes(): void {
  let all: u32 = 0;
  for (let byte = 0; byte < 256; byte++) all += 4 * countOf(byte);
  let least = 1 + (all >> LONGEST_CODE);
  while (chooseLengths(least) > LONGEST_CODE) least *= 2;
  for (let length: u32 = 1, next: u32 = 0; length <= LONGEST_CODE; length++, next *= 2) {
    for (let symbol = 0; symbol < SYMBOLS; symbol++) {
      if (get(LENGTHS, symbol) === length) set(CODES, symbol, reversed(next++, length));
    }
  }
}

function tabulatePairs(): void {
  // The tree is done with, so its arrays hold each first byte's entry, and the factor that shifts a code above it.
  for (let first = 0; first < 256; first++) {
    set(WEIGHTS, first, (get(CODES, first) << 6) | get(LENGTHS, first));
    set(PARENTS, first, 64 << get(LENGTHS, first));
  }
  for (let second = 0; second < 256; second++) {
    const code = i32x4.splat(get(CODES, second));
    const length = i32x4.splat(get(LENGTHS, second));
    for (let at: usize = 0; at < 1024; at += 16) {
      const entries = i32x4.add(v128.load(at, WEIGHTS), i32x4.mul(code, v128.load(at, PARENTS)));
      v128.store(PAIRS + 1024 * second + at, i32x4.add(entries, length));
    }
  }
}

/** Appends up to 56 bits to a stream that has `position` bits, and returns its new length. */
function append(stream: usize, position: u32, value: u64, bits: u32): u32 {
  const at = stream + (position >> 3);
  store<u64>(at, (load<u8>(at) & ((1 << (position & 7)) - 1)) | (value << (position & 7)));
  return position + bits;
}

/** The lengths go as plain 4-bit numbers: packing them would save a hundred bytes a strip. */
function startBlock(stream: usize): u32 {
  // Dynamic and not the last; 257 literal codes, 2 distance codes and 19 codes for their lengths.
  let position = append(stream, 0, 0b100 | (0 << 3) | (1 << 8) | (15 << 13), 17);
  // The first three of the 19 stand for repeats, which are not used.
  for (let index = 0; index < 19; index++) position = append(stream, position, index < 3 ? 0 : 4, 3);
  for (let symbol = 0; symbol < SYMBOLS + 2; symbol++) {
    position = append(stream, position, reversed(symbol < SYMBOLS ? get(LENGTHS, symbol) : 1, 4), 4);
  }
  return position;
}

/** Codes bytes by the counts that were last taken, and returns the length of the result, which ends on a whole byte. */
export function deflateLiterals(from: usize, bytes: usize, stream: usize): u32 {
  chooseCodes();
  const isPaired = bytes >= LEAST_PAIRED_BYTES;
  if (isPaired) tabulatePairs();
  const start = startBlock(stream);
  const end = from + bytes;
  let at = from;
  let out = stream + (start >> 3);
  let held: u64 = start & 7;
  let bits: u64 = load<u8>(out);
  for (; isPaired && at + 4 <= end; at += 4) {
    const first: u64 = load<u32>(PAIRS + ((load<u16>(at) as usize) << 2));
    const second: u64 = load<u32>(PAIRS + ((load<u16>(at, 2) as usize) << 2));
    // A shift reads only the low 6 bits of its count.
    bits |= ((first >> 6) | ((second >> 6) << first)) << held;
    held += (first + second) & 63;
    store<u64>(out, bits);
    out += (held >> 3) as usize;
    bits >>= held & 56;
    held &= 7;
  }
  store<u64>(out, bits);
  let position = (((out - stream) as u32) << 3) + (held as u32);
  for (; at <= end; at++) {
    const symbol = at < end ? (load<u8>(at) as i32) : END_OF_BLOCK;
    position = append(stream, position, get(CODES, symbol), get(LENGTHS, symbol));
  }
  // An empty stored block pads to a whole byte, so that strips can be joined.
  position = append(stream, position, 0, 3);
  return append(stream, (position + 7) & ~7, 0xffff0000, 32) >> 3;
}
