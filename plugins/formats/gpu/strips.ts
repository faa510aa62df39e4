import type { Raster } from "texmill/sdk";

/** Some rows of a level, starting at a multiple of 4. */
export type Strip = readonly [level: number, top: number, rows: number];

/** Cuts all levels into strips of about this many pixels, which threads encode one by one. */
export const stripsOf = (levels: readonly Raster[], pixels: number): Strip[] =>
  levels.flatMap(({ width, height }, level) => {
    const rows = 4 * Math.ceil(pixels / (4 * width));
    return Array.from(
      { length: Math.ceil(height / rows) },
      (_, at) => [level, at * rows, Math.min(rows, height - at * rows)] as const,
    );
  });

export function stripIn(levels: readonly Raster[], [level, top, height]: Strip): Raster {
  const { width, channels, data } = levels[level] as Raster;
  return { width, height, channels, data: data.subarray(top * width * channels, (top + height) * width * channels) };
}
