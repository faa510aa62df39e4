/** Reverses each sample in the first `bytes` of memory, and perhaps some after them. */
export function swapBytes(bytes: i32, sampleBytes: i32): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const order = v128.xor(lanes, i8x16.splat(<i8>(sampleBytes - 1)));
  for (let at = 0; at < bytes; at += 16) v128.store(at, i8x16.swizzle(v128.load(at), order));
}
