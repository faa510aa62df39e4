import type { Bits } from "../../sdk/description.js";
import type { Samples } from "../../sdk/maps.js";

interface SamplesType {
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): Samples;
}

export function samplesType(bits: number): SamplesType {
  return bits === 8 ? Uint8Array : bits === 16 ? Uint16Array : Float32Array;
}

export const bitsOf = (samples: Samples): Bits => (samples.BYTES_PER_ELEMENT * 8) as Bits;

export function isSamples(value: unknown): value is Samples {
  return value instanceof Uint8Array || value instanceof Uint16Array || value instanceof Float32Array;
}
