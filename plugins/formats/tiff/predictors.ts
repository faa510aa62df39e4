// Predictor 2 is in TIFF 6.0, section 14, and predictor 3 in Adobe's TIFF Technical Note 3.
// `row` counts the samples of a row, and `step` those of a pixel. Everything works in place.

type Integers = Uint8Array | Uint16Array | Uint32Array;

export function predictIntegers<T extends Integers>(samples: T, row: number, step: number): T {
  for (let start = 0; start < samples.length; start += row) {
    for (let at = start + row - 1; at >= start + step; at--) {
      samples[at] = (samples[at] as number) - (samples[at - step] as number);
    }
  }
  return samples;
}

export function restoreIntegers(samples: Integers, row: number, step: number): void {
  for (let start = 0; start < samples.length; start += row) {
    for (let at = start + step; at < start + row; at++) {
      samples[at] = (samples[at] as number) + (samples[at - step] as number);
    }
  }
}

export function restoreLongs(samples: BigUint64Array, row: number, step: number): void {
  for (let start = 0; start < samples.length; start += row) {
    for (let at = start + step; at < start + row; at++) {
      samples[at] = (samples[at] as bigint) + (samples[at - step] as bigint);
    }
  }
}

/** Sorts each row's bytes into planes, most significant first, and takes their differences. */
export function predictFloats(bytes: Uint8Array, row: number, step: number): void {
  const planes = new Uint8Array(4 * row);
  for (let start = 0; start < bytes.length; start += planes.length) {
    for (let plane = 0, to = 0; plane < 4; plane++) {
      for (let from = start + 3 - plane; from < start + planes.length; from += 4) planes[to++] = bytes[from] as number;
    }
    bytes.set(predictIntegers(planes, planes.length, step), start);
  }
}

/** Leaves little-endian floats of `size` bytes, whatever the file's byte order. */
export function restoreFloats(bytes: Uint8Array, row: number, step: number, size: number): void {
  const planes = new Uint8Array(size * row);
  for (let start = 0; start < bytes.length; start += planes.length) {
    planes.set(bytes.subarray(start, start + planes.length));
    restoreIntegers(planes, planes.length, step);
    for (let plane = 0, from = 0; plane < size; plane++) {
      for (let to = start + size - 1 - plane; to < start + planes.length; to += size)
        bytes[to] = planes[from++] as number;
    }
  }
}
