// Tables that decode Huffman codes (RFC 1951) by their next bits. An entry's low 6 bits count the bits that it takes,
// its second byte is a count, and its high half a value.

/** No literal. Alone, it marks a length or a distance: the value, plus as many further bits as the count. */
export const NOT_LITERAL: u32 = 0x40;
/** With that, it marks the link to a second table, or with a count of 0, one of the next two. */
export const RARE: u32 = 0x80;
export const END_OF_BLOCK: u32 = NOT_LITERAL | RARE | (1 << 16);
const UNUSED: u32 = NOT_LITERAL | RARE;

export const LONGEST_CODE: u32 = 15;

export enum Alphabet {
  Literals,
  Distances,
  CodeLengths,
}

/** By length: how many codes there are, and where the next of their symbols goes. */
const COUNTS = memory.data(4 * 16);
const PLACES = memory.data(4 * 16);
const SORTED = memory.data(2 * 288);
/** The code and the entry of each literal so far, and for each length, where those that are no longer end. */
const LITERALS = memory.data(8 * 256);
const LITERAL_ENDS = memory.data(4 * 16);

function meaning(alphabet: Alphabet, symbol: u32): u32 {
  if (alphabet === Alphabet.Distances) {
    if (symbol < 4) return NOT_LITERAL | ((symbol + 1) << 16);
    const extra = (symbol >> 1) - 1;
    return symbol > 29 ? UNUSED : NOT_LITERAL | (extra << 8) | ((((2 + (symbol & 1)) << extra) + 1) << 16);
  }
  if (symbol < 256) return (1 << 8) | (symbol << 16);
  if (symbol === 256) return END_OF_BLOCK;
  if (symbol < 265) return NOT_LITERAL | ((symbol - 254) << 16);
  if (symbol > 284) return symbol > 285 ? UNUSED : NOT_LITERAL | (258 << 16);
  const extra = (symbol - 261) >> 2;
  return NOT_LITERAL | (extra << 8) | ((((4 + ((symbol - 261) & 3)) << extra) + 3) << 16);
}

/** Sorts the symbols by the length of their codes. Returns false unless those use up all bits, or there is one at most. */
function sortSymbols(lengths: usize, symbols: u32): bool {
  memory.fill(COUNTS, 0, 4 * 16);
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const at = COUNTS + 4 * (load<u8>(lengths + symbol) as usize);
    store<u32>(at, load<u32>(at) + 1);
  }
  let unused = 1;
  let used: u32 = 0;
  for (let length: u32 = 1; length <= LONGEST_CODE; length++) {
    store<u32>(PLACES + 4 * length, used);
    used += load<u32>(COUNTS + 4 * length);
    unused = 2 * unused - load<i32>(COUNTS + 4 * length);
  }
  store<u32>(PLACES, used);
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const at = PLACES + 4 * (load<u8>(lengths + symbol) as usize);
    store<u16>(SORTED + 2 * load<u32>(at), symbol as u16);
    store<u32>(at, load<u32>(at) + 1);
  }
  return unused === 0 || (used <= 1 && used === load<u32>(COUNTS, 4));
}

/** Enters each pair of literals whose codes take `length` bits together. Filtered pixels are mostly literals. */
function pairLiterals(table: usize, length: u32): void {
  for (let first = LITERALS, end = load<u32>(LITERAL_ENDS + 4 * (length - 1)); first < end; first += 8) {
    const code = load<u32>(first);
    const entry = load<u32>(first, 4);
    const ends = LITERAL_ENDS + 4 * (length - (entry & 63));
    for (let second = load<u32>(ends - 4), last = load<u32>(ends); second < last; second += 8) {
      const other = load<u32>(second, 4);
      store<u32>(table + 4 * (code | (load<u32>(second) << entry)), entry + (other & 0xffff) + ((other >> 16) << 24));
    }
  }
}

/** Fills a table that is indexed by `bits` bits, and after it the tables of longer codes. Returns false for a faulty code. */
export function buildTable(table: usize, bits: u32, alphabet: Alphabet, lengths: usize, symbols: u32): bool {
  if (!sortSymbols(lengths, symbols)) return false;
  const size: u32 = 1 << bits;
  const restBits = LONGEST_CODE - bits;
  let free = size;
  let sorted = SORTED;
  // The stream holds a code with its first bit lowest, so codes are counted up from their top bit.
  let code: u32 = 0;
  let literals = LITERALS;
  store<u32>(LITERAL_ENDS, literals);
  store<u32>(table, UNUSED);
  for (let length: u32 = 1; length <= LONGEST_CODE; length++) {
    // With one bit more, each shorter code stands twice.
    if (length <= bits) memory.copy(table + (2 << length), table, 2 << length);
    for (let count = load<u32>(COUNTS + 4 * length); count > 0; count--, sorted += 2) {
      const entry = meaning(alphabet, load<u16>(sorted));
      const first = table + 4 * (code & (size - 1));
      if (!(entry & NOT_LITERAL)) {
        store<u32>(literals, code);
        store<u32>(literals, entry | length, 4);
        literals += 8;
      }
      if (length <= bits) store<u32>(first, entry | length);
      else {
        if (load<u32>(first) === UNUSED) {
          store<u32>(first, UNUSED | bits | (restBits << 8) | (free << 16));
          free += 1 << restBits;
        }
        const second = table + 4 * (load<u32>(first) >> 16);
        for (let rest = code >> bits; rest < (1 as u32) << restBits; rest += 1 << (length - bits))
          store<u32>(second + 4 * rest, entry | (length - bits));
      }
      const carry = (1 as u32) << (31 - clz(code ^ ((1 << length) - 1)));
      code = (code & (carry - 1)) | carry;
    }
    store<u32>(LITERAL_ENDS + 4 * length, literals);
    if (alphabet === Alphabet.Literals && length <= bits) pairLiterals(table, length);
  }
  return true;
}
