import type { Raster } from "texmill/sdk";

/** Colour counts by its alpha, plus this, so that a wholly clear area keeps its colour. */
const LEAST_WEIGHT = 1e-5;

/** How much of the source pixel `at` lies under the pixel `index` of a level that is `ratio` times smaller. */
const overlap = (at: number, index: number, ratio: number) =>
  Math.min(at + 1, (index + 1) * ratio) - Math.max(at, index * ratio);

/**
 * The next level: each pixel is the mean of the area it covers, so an odd size neither shifts nor drops a row.
 * Nothing is read across an edge, so a map that tiles does so at every level, and one that does not never bleeds.
 * Bytes go through `meanings`, into linear light or the components of a vector.
 */
export function halve(
  source: Raster,
  meanings: Float32Array,
  weighted: boolean,
  check: () => void,
): Raster<Float32Array> {
  const { channels, data: samples } = source;
  const [width, height] = [Math.max(1, source.width >> 1), Math.max(1, source.height >> 1)];
  const [across, down, colors] = [source.width / width, source.height / height, channels > 2 ? 3 : 1];
  const isBytes = samples instanceof Uint8Array;
  const data = new Float32Array(width * height * channels);
  const sums = new Float64Array(4);
  for (let y = 0, to = 0; y < height; y++) {
    check();
    for (let x = 0; x < width; x++, to += channels) {
      let total = 0;
      sums[0] = sums[1] = sums[2] = sums[3] = 0;
      for (let row = 2 * y; row < Math.min(source.height, (y + 1) * down); row++) {
        for (let column = 2 * x; column < Math.min(source.width, (x + 1) * across); column++) {
          const from = (row * source.width + column) * channels;
          const area = overlap(row, y, down) * overlap(column, x, across);
          const stored = channels > colors ? (samples[from + colors] as number) : 0;
          const alpha = isBytes ? stored / 255 : stored;
          const weight = weighted ? area * (alpha + LEAST_WEIGHT) : area;
          for (let color = 0; color < colors; color++) {
            const sample = samples[from + color] as number;
            (sums[color] as number) += weight * (isBytes ? (meanings[sample] as number) : sample);
          }
          (sums[3] as number) += area * alpha;
          total += weight;
        }
      }
      for (let color = 0; color < colors; color++) data[to + color] = (sums[color] as number) / total;
      if (channels > colors) data[to + colors] = (sums[3] as number) / (across * down);
    }
  }
  return { width, height, channels, data };
}
