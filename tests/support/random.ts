import fc from "fast-check";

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

function fill(data, next) {
  for (let at = 0; at < data.length; at++) data[at] = next();
  return data;
}

export function randomMap(width, height, channels = 1, description = {}, seed = 1) {
  // The first pixel's numbers are passed over: the tests' known answers are for those that follow.
  const data = fill(new Float32Array((width * height + 1) * channels), generator(seed)).slice(channels);
  return { ...description, width, height, channels, data };
}

/** Random samples over the whole range of 8 or 16 bits. */
export function randomRaster(width, height, channels, bits, seed = 1) {
  const [next, range] = [generator(seed), 2 ** bits];
  const Type = bits === 8 ? Uint8Array : Uint16Array;
  return { width, height, channels, data: fill(new Type(width * height * channels), () => next() * range) };
}

/** Checks an async fast-check property with a fixed seed. */
export function holds(property, numRuns = 100) {
  return fc.assert(property, { seed: 20261221, numRuns });
}
