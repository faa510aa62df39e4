const REMAINDERS = memory.data(4 * 256);

export function firstFreeAddress(): usize {
  return __heap_base;
}

function fillTable(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    store<u32>(REMAINDERS + 4 * byte, remainder);
  }
}

/** By annex D of the PNG specification. */
export function update(previous: u32, from: usize, bytes: usize): u32 {
  if (load<u32>(REMAINDERS + 4) === 0) fillTable();
  let crc = ~previous;
  for (let at = from; at < from + bytes; at++)
    crc = (crc >> 8) ^ load<u32>(((crc ^ load<u8>(at)) & 255) << 2, REMAINDERS);
  return ~crc;
}
