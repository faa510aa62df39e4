import type { Description, Raster } from "texmill/sdk";

const toLinear = (value: number) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const toSrgb = (value: number) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
const SRGB_STEPS = 16383;
/** Colour counts by its alpha, plus this, so that a wholly clear area keeps its colour. */
const LEAST_WEIGHT = 1e-5;

/** Scales a vector to unit length, and stores it as bytes. One of no length becomes flat. */
export function storeNormal(x: number, y: number, z: number, bytes: Uint8Array, to: number): void {
  const length = Math.sqrt(x * x + y * y + z * z);
  const scale = length > 0.01 ? 127.5 / length : 0;
  bytes[to] = 128 + x * scale;
  bytes[to + 1] = 128 + y * scale;
  bytes[to + 2] = scale > 0 ? 128 + z * scale : 255;
}

/** How much of the source pixel `at` lies under the pixel `index` of a level that is `ratio` times smaller. */
const overlap = (at: number, index: number, ratio: number) =>
  Math.min(at + 1, (index + 1) * ratio) - Math.max(at, index * ratio);

/**
 * The next level: each pixel is the mean of the area it covers, so an odd size neither shifts nor drops a row.
 * Bytes go through `meanings`, into linear light or the components of a vector.
 */
function halve(source: Raster, meanings: Float32Array, weighted: boolean, check: () => void): Raster<Float32Array> {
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

/** Yields each level below `top` at 8 bits. Each is made from the unrounded one before it. */
export function* smallerLevels(top: Raster, { kind, space }: Description, check: () => void): Generator<Raster> {
  const { channels } = top;
  const [isNormal, isSrgb] = [kind === "normal" && channels > 2, kind === "color" && space === "srgb"];
  const meanings = Float32Array.from({ length: 256 }, (_, byte) =>
    isNormal ? byte / 127.5 - 1 : isSrgb ? toLinear(byte / 255) : byte / 255,
  );
  const srgb = Uint8Array.from(
    { length: isSrgb ? SRGB_STEPS + 1 : 0 },
    (_, step) => 255 * toSrgb(step / SRGB_STEPS) + 0.5,
  );
  const hasAlpha = channels % 2 === 0;

  for (let level = top; level.width * level.height > 1; ) {
    // In a data map, alpha is one more channel and hides nothing.
    level = halve(level, meanings, hasAlpha && kind === "color", check);
    const { data } = level;
    const bytes = new Uint8Array(data.length);
    for (let at = 0; at < data.length; at += channels) {
      if (isNormal) storeNormal(data[at] as number, data[at + 1] as number, data[at + 2] as number, bytes, at);
      for (let channel = isNormal ? 3 : 0; channel < channels; channel++) {
        const value = data[at + channel] as number;
        const isCurved = isSrgb && !(hasAlpha && channel === channels - 1);
        bytes[at + channel] = isCurved ? (srgb[Math.round(value * SRGB_STEPS)] as number) : 255 * value + 0.5;
      }
    }
    yield { ...level, data: bytes };
  }
}
