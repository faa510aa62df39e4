// Inflates a zlib stream (RFC 1950 and 1951) in slices.
import { Alphabet, buildTable, END_OF_BLOCK, LONGEST_CODE, NOT_LITERAL, RARE } from "./code-table.as";

/** What comes next in the stream, and then the faults that inflate.ts has words for. */
enum State {
  Header,
  Block,
  Stored,
  Coded,
  Checksum,
  BadHeader,
  BadBlock,
  BadCode,
  BadDistance,
}

const LITERAL_BITS: u32 = 13;
const DISTANCE_BITS: u32 = 9;
const LENGTH_BITS: u32 = 7;
/** Each second table holds two codes or more. */
const LITERALS = memory.data(4 * ((1 << LITERAL_BITS) + (144 << (LONGEST_CODE - LITERAL_BITS))), 64);
const DISTANCES = memory.data(4 * ((1 << DISTANCE_BITS) + (16 << (LONGEST_CODE - DISTANCE_BITS))), 64);
/** With room for a repeat that runs past their end. */
const LENGTHS = memory.data(320 + 138);
const LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

/** The addresses of the next bit to read, and of the next byte to write. */
export let position: u32 = 0;
export let output: usize = 0;
export let state = State.Header;
let isLastBlock = false;
let storedBytes: u32 = 0;

export function firstFreeAddress(): usize {
  return __heap_base;
}

/** The next 57 bits or more. */
function peek(at: u32): u64 {
  return load<u64>(at >> 3) >> (at & 7);
}

function lowBits(bits: u64, count: u32): u32 {
  return (bits as u32) & ((1 << count) - 1);
}

function take(count: u32): u32 {
  position += count;
  return lowBits(peek(position - count), count);
}

function readCodeLengths(count: u32): bool {
  const given = take(4) + 4;
  for (let index: u32 = 0; index < 19; index++)
    store<u8>(LENGTHS + load<u8>(LENGTH_ORDER + index), index < given ? (take(3) as u8) : 0);
  if (!buildTable(DISTANCES, LENGTH_BITS, Alphabet.CodeLengths, LENGTHS, 19)) return false;
  let read: u32 = 0;
  while (read < count) {
    const entry = load<u32>(DISTANCES + 4 * lowBits(peek(position), LENGTH_BITS));
    const symbol = entry >> 16;
    if (entry & NOT_LITERAL || (symbol === 16 && read === 0)) return false;
    position += entry & 63;
    if (symbol < 16) store<u8>(LENGTHS + read++, symbol as u8);
    else {
      const repeats = symbol === 16 ? 3 + take(2) : symbol === 17 ? 3 + take(3) : 11 + take(7);
      memory.fill(LENGTHS + read, symbol === 16 ? load<u8>(LENGTHS + read - 1) : 0, repeats);
      read += repeats;
    }
  }
  return read === count;
}

function openBlock(): State {
  isLastBlock = take(1) === 1;
  const type = take(2);
  if (type === 0) {
    position = (position + 7) & ~7;
    storedBytes = take(16);
    return (storedBytes ^ take(16)) === 0xffff ? State.Stored : State.BadBlock;
  }
  const literals = type === 1 ? 288 : take(5) + 257;
  const distances = type === 1 ? 32 : take(5) + 1;
  if (type === 1) {
    memory.fill(LENGTHS, 8, 288);
    memory.fill(LENGTHS + 144, 9, 112);
    memory.fill(LENGTHS + 256, 7, 24);
    memory.fill(LENGTHS + 288, 5, 32);
  } else if (type === 3 || !readCodeLengths(literals + distances)) return State.BadBlock;
  if (!buildTable(LITERALS, LITERAL_BITS, Alphabet.Literals, LENGTHS, literals)) return State.BadBlock;
  if (!buildTable(DISTANCES, DISTANCE_BITS, Alphabet.Distances, LENGTHS + literals, distances)) return State.BadBlock;
  return State.Coded;
}

function afterBlock(): State {
  return isLastBlock ? State.Checksum : State.Block;
}

function copyStored(lastPosition: u32, lastOutput: usize): State {
  const bytes = min(storedBytes, min((lastPosition - position + 7) >> 3, (lastOutput - output) as u32));
  memory.copy(output, position >> 3, bytes);
  position += 8 * bytes;
  output += bytes;
  storedBytes -= bytes;
  return storedBytes > 0 ? State.Stored : afterBlock();
}

/** It may write up to 15 bytes more. */
function repeat(to: usize, distance: usize, length: usize): void {
  const end = to + length;
  let step = distance;
  // What is copied becomes a part of the pattern, so the step doubles until it is a whole vector.
  for (const from = to - distance; step < 16; step *= 2) {
    v128.store(to, v128.load(from));
    to += step;
    if (to >= end) return;
  }
  do {
    v128.store(to, v128.load(to - step));
    to += 16;
  } while (to < end);
}

function literalEntry(bits: u64): u32 {
  return load<u32>(lowBits(bits, LITERAL_BITS) << 2, LITERALS);
}

function countOf(entry: u32): u32 {
  return (entry >> 8) & 255;
}

/** The entry that `link` and the bits after it lead to. */
function secondEntry(table: usize, link: u32, bits: u64): u32 {
  return load<u32>(table + 4 * ((link >> 16) + lowBits(bits, countOf(link))));
}

function decodeCodes(lastPosition: u32, lastOutput: usize, firstOutput: usize): State {
  let next = State.Coded;
  let at = position;
  let to = output;
  let entry = literalEntry(peek(at));
  while (at < lastPosition && to < lastOutput) {
    // A shift reads only the low 6 bits of its count.
    let bits = peek(at) >> entry;
    at += entry & 63;
    if (!(entry & NOT_LITERAL)) {
      // Three entries leave enough bits to look up the fourth while the next bits are loaded.
      store<u16>(to, (entry >> 16) as u16);
      to += countOf(entry);
      entry = literalEntry(bits);
      if (entry & NOT_LITERAL) continue;
      bits >>= entry;
      at += entry & 63;
      store<u16>(to, (entry >> 16) as u16);
      to += countOf(entry);
      entry = literalEntry(bits);
      if (entry & NOT_LITERAL) continue;
      bits >>= entry;
      at += entry & 63;
      store<u16>(to, (entry >> 16) as u16);
      to += countOf(entry);
      entry = literalEntry(bits);
      continue;
    }
    if (entry & RARE) {
      if (countOf(entry) > 0) {
        entry = secondEntry(LITERALS, entry, bits);
        bits >>= entry;
        at += entry & 63;
      }
      if (entry & RARE) {
        next = (entry & ~63) === END_OF_BLOCK ? afterBlock() : State.BadCode;
        break;
      }
      if (!(entry & NOT_LITERAL)) {
        store<u8>(to++, (entry >> 16) as u8);
        entry = literalEntry(bits);
        continue;
      }
    }
    const length = (entry >> 16) + lowBits(bits, countOf(entry));
    at += countOf(entry);
    bits >>= countOf(entry);
    entry = load<u32>(lowBits(bits, DISTANCE_BITS) << 2, DISTANCES);
    if (entry & RARE) {
      at += DISTANCE_BITS;
      bits = peek(at);
      if (countOf(entry) > 0) entry = secondEntry(DISTANCES, entry, bits);
      if (entry & RARE) return State.BadCode;
    }
    bits >>= entry;
    const distance = ((entry >> 16) + lowBits(bits, countOf(entry))) as usize;
    at += (entry & 63) + countOf(entry);
    entry = literalEntry(bits >> countOf(entry));
    if (distance > to - firstOutput) return State.BadDistance;
    if (length <= min(distance, 16)) v128.store(to, v128.load(to - distance));
    else inline.always(repeat(to, distance, length));
    to += length;
  }
  position = at;
  output = to;
  return next;
}

/**
 * Inflates until it has passed either limit, or the last block has ended. It reads up to a block's header beyond the one
 * limit, and writes up to 273 bytes beyond the other. Distances reach back as far as `firstOutput`.
 */
export function inflate(lastPosition: u32, lastOutput: usize, firstOutput: usize): void {
  while (state < State.Checksum && position < lastPosition && output < lastOutput) {
    if (state === State.Header) {
      const header = bswap(take(16) as u16);
      // Deflate, with a window of at most 32 KiB and no dictionary.
      state = header % 31 === 0 && (header & 0x8f20) === 0x0800 ? State.Block : State.BadHeader;
    } else if (state === State.Block) state = openBlock();
    else if (state === State.Stored) state = copyStored(lastPosition, lastOutput);
    else state = decodeCodes(lastPosition, lastOutput, firstOutput);
  }
}
