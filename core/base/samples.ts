import type { Bits } from "../../sdk/description.js";
import type { Raster, Samples } from "../../sdk/maps.js";
import { sizeText } from "./wording.js";

interface SamplesType {
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): Samples;
}

export function samplesType(bits: number): SamplesType {
  return bits === 8 ? Uint8Array : bits === 16 ? Uint16Array : Float32Array;
}

export const bitsOf = (samples: Samples): Bits => (samples.BYTES_PER_ELEMENT * 8) as Bits;

function isSamples(value: unknown): value is Samples {
  return value instanceof Uint8Array || value instanceof Uint16Array || value instanceof Float32Array;
}

/** Throws unless a value from a plugin or a caller is a whole raster. */
export function checkRaster(raster: Raster): void {
  const { width, height, channels, data } = raster ?? {};
  if (!isSamples(data)) throw new TypeError("A raster's data must be a Uint8Array, a Uint16Array or a Float32Array.");
  if (![1, 2, 3, 4].includes(channels)) throw new RangeError(`A raster has 1 to 4 channels, not ${channels}.`);
  if (data.length !== width * height * channels) {
    throw new RangeError(
      `A ${sizeText(raster)} raster of ${channels} channels needs ${width * height * channels} samples, but has ${data.length}.`,
    );
  }
}
