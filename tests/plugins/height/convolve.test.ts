import { expect, test } from "vitest";
import { convolveRows } from "../../../plugins/height/photo/convolve.js";
import { generator } from "../../support/random.js";

const next = generator();
const randoms = (length) => Float32Array.from({ length }, () => next() - 0.5);
const features = (width, height, channels) => ({ width, height, channels, data: randoms(width * height * channels) });

test.each([
  [9, 7, 3, 1, "xy"],
  [9, 7, 3, 2, "none"],
  [16, 5, 4, 2, "x"],
  [1, 1, 4, 2, "xy"],
  [5, 11, 1, 1, "y"],
])(
  "%ix%i pixels, with a kernel of %i at a stride of %i and tile=%s, give the plain sums",
  (width, height, size, stride, tile) => {
    const [source, coarse] = [features(width, height, 3), features(Math.ceil(width / 2), Math.ceil(height / 2), 3)];
    const target = features(Math.ceil(width / stride), Math.ceil(height / stride), 16);
    const job = {
      source,
      coarse,
      target,
      tile,
      size,
      stride,
      weights: randoms(16 * 3 * size * size),
      affine: randoms(32),
      rectify: size > 1,
      rows: 4,
    };
    for (let item = 0; item < target.height / 4; item++) convolveRows(job, item, item + 1);

    const inside = (index, count, axis) =>
      tile.includes(axis) ? (index + 9 * count) % count : Math.max(0, Math.min(count - 1, index));
    for (const [at, got] of target.data.entries()) {
      const [output, pixel] = [at % 16, at >> 4];
      let sum = 0;
      for (let tap = 0; tap < size * size * 3; tap++) {
        const x = inside(
          (pixel % target.width) * stride + (Math.floor(tap / 3) % size) - ((size - 1) >> 1),
          width,
          "x",
        );
        const y = inside(
          Math.floor(pixel / target.width) * stride + Math.floor(tap / 3 / size) - ((size - 1) >> 1),
          height,
          "y",
        );
        const value =
          source.data[3 * (y * width + x) + (tap % 3)] +
          coarse.data[3 * ((y >> 1) * coarse.width + (x >> 1)) + (tap % 3)];
        sum += value * job.weights[8 * ((output >> 3) * size * size * 3 + tap) + (output % 8)];
      }
      const wanted = sum * job.affine[2 * output - (output % 8)] + job.affine[2 * output - (output % 8) + 8];
      expect(got).toBeCloseTo(job.rectify ? Math.max(0, wanted) : wanted, 5);
    }
  },
);
