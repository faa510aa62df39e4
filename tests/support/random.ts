import fc from "fast-check";
import { makeMap } from "texmill/testing";

/** A seeded generator of numbers in 0..1. */
export function generator(seed = 1) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 8) / 2 ** 24;
  };
}

export function randomMap(width, height, channels = 1, description = {}, seed = 1) {
  const next = generator(seed);
  return makeMap(width, height, () => Array.from({ length: channels }, next), description);
}

/** Random samples over the whole range of 8 or 16 bits. */
export function randomRaster(width, height, channels, bits, seed = 1) {
  const next = generator(seed);
  const Type = bits === 8 ? Uint8Array : Uint16Array;
  return { width, height, channels, data: Type.from({ length: width * height * channels }, () => next() * 2 ** bits) };
}

/** Checks an async fast-check property with a fixed seed. */
export function holds(property, numRuns = 100) {
  return fc.assert(property, { seed: 20261221, numRuns });
}
