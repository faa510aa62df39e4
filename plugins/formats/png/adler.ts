const MODULUS = 65521;

/** Continues an Adler-32 checksum, which starts as 1, over bytes whose `adlerSums` are known. */
export function continueAdler(checksum: number, sums: number, bytes: number): number {
  const sum = checksum & 0xffff;
  const weighted = ((checksum >>> 16) + sum * bytes + (sums >>> 16)) % MODULUS;
  return weighted * 65536 + ((sum + (sums & 0xffff)) % MODULUS);
}
