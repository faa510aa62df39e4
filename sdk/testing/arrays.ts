import type { Description } from "../description.js";
import type { DescribedRaster, Raster } from "../maps.js";

/** One pixel: a number for grey, or its channels. */
export type PixelValue = number | readonly number[];

/** Makes a float map from a function of the column and row. Values are as a file stores them. */
export function makeMap(
  width: number,
  height: number,
  pixel: (x: number, y: number) => PixelValue,
  description: Partial<Omit<Description, "width" | "height">> = {},
): DescribedRaster<Float32Array> {
  const channels = [pixel(0, 0)].flat().length;
  const data = new Float32Array(width * height * channels);
  for (let index = 0; index < width * height; index++) {
    const value = pixel(index % width, Math.floor(index / width));
    if (typeof value === "number") data[index * channels] = value;
    else data.set(value, index * channels);
  }
  return { ...description, width, height, channels, data };
}

/** The channels of one pixel. Integer samples are given as `v / max`. */
export function pixelAt({ width, height, channels, data }: Raster, x: number, y: number): number[] {
  if (!(x >= 0 && x < width && y >= 0 && y < height))
    throw new RangeError(`${x},${y} is outside a ${width}x${height} map.`);
  const max = data instanceof Float32Array ? 1 : 256 ** data.BYTES_PER_ELEMENT - 1;
  return Array.from(
    data.subarray((y * width + x) * channels, (y * width + x + 1) * channels),
    (sample) => sample / max,
  );
}

/**
 * Throws, naming the worst pixel, unless a map is within `tolerance` of another map, of one pixel repeated,
 * or of a function of the column and row.
 */
export function assertClose(
  actual: Raster,
  expected: Raster | PixelValue | ((x: number, y: number) => PixelValue),
  tolerance = 1e-5,
): void {
  const { width, height } = actual;
  const isMap = typeof expected === "object" && "data" in expected;
  if (isMap && (expected.width !== width || expected.height !== height)) {
    throw new Error(`The map is ${width}x${height}, but ${expected.width}x${expected.height} was expected.`);
  }
  let worst = { difference: tolerance, message: "" };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const got = pixelAt(actual, x, y);
      const want = isMap
        ? pixelAt(expected, x, y)
        : [typeof expected === "function" ? expected(x, y) : expected].flat();
      if (want.length !== got.length)
        throw new Error(`The map has ${got.length} channels, but ${want.length} were expected.`);
      const gaps = got.map((value, channel) =>
        value === want[channel] ? 0 : Math.abs(value - (want[channel] as number)),
      );
      const difference = gaps.some(Number.isNaN) ? Infinity : Math.max(...gaps);
      if (difference > worst.difference)
        worst = {
          difference,
          message: `Pixel ${x},${y} is [${got.join(", ")}], but [${want.join(", ")}] was expected`,
        };
    }
  }
  if (worst.message) throw new Error(`${worst.message}: ${worst.difference} apart, with a tolerance of ${tolerance}.`);
}
