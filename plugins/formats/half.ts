// IEEE 754 half precision. Node 20 has no Float16Array.

let floats: Float32Array | undefined;

/** The value of each of the 65,536 halves. */
export function halfTable(): Float32Array {
  if (floats) return floats;
  floats = new Float32Array(65536);
  for (let half = 0; half < 32768; half++) {
    const [exponent, fraction] = [half >> 10, half & 1023];
    const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
    const value = exponent < 31 ? finite : fraction === 0 ? Number.POSITIVE_INFINITY : Number.NaN;
    floats[half] = value;
    floats[half + 32768] = -value;
  }
  return floats;
}

export const LARGEST_HALF = 65504;

const single = new Float32Array(1);
const singleBits = new Uint32Array(single.buffer);

/** The bits of the nearest half; ties go to the even one. */
export function toHalf(value: number): number {
  single[0] = value;
  const sign = ((singleBits[0] as number) >>> 16) & 0x8000;
  const magnitude = (singleBits[0] as number) & 0x7fffffff;
  if (magnitude >= 0x47800000) return sign | (magnitude > 0x7f800000 ? 0x7e00 : 0x7c00);
  if (magnitude >= 0x38800000) return sign | ((magnitude - 0x38000000 + 0xfff + ((magnitude >> 13) & 1)) >> 13);
  // Floats next to 0.5 are 2^-24 apart, as subnormal halves are, so the sum does the rounding.
  single[0] = Math.abs(single[0]) + 0.5;
  return sign | ((singleBits[0] as number) - 0x3f000000);
}
