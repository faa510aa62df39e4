// The photos shrunk to a coarse grid of cells, from which the lamps are judged.
import type { Size } from "texmill/sdk";
import { placeOf } from "./lamps.js";
import { clipLevel, type Photo, readRow } from "./photo.js";
import { quantile } from "./statistics.js";

export interface Cell {
  readonly x: number;
  readonly y: number;
  /** Its brightness in each photo, as a share of the mean. */
  readonly values: readonly number[];
}

export interface Thumbnails {
  /** Those that are neither clipped nor too dark to say anything. */
  readonly cells: readonly Cell[];
  /** The share of the picture that is not too dark. */
  readonly coverage: number;
}

const CELLS_ALONG = 48;
const ROWS_OF_A_CELL = 12;
/** As a share of the brightest cells. Below it is a black backdrop. */
const DARK = 0.03;
/** A cell with more of its pixels clipped than this share is left out. */
const CLIPPED = 0.2;

function gridOf({ width, height }: Size) {
  const side = Math.ceil(Math.max(width, height) / CELLS_ALONG);
  const [across, down] = [Math.min(side, width), Math.min(side, height)];
  return { across, down, columns: Math.floor(width / across), rows: Math.floor(height / down) };
}

/** The mean brightness of each cell of one photo, or NaN where it is clipped. */
export function brightnessOf(photo: Photo): Float64Array {
  const { across, down, columns, rows } = gridOf(photo);
  const [{ width }, limit, lines] = [photo, clipLevel(photo), Math.min(down, ROWS_OF_A_CELL)];
  const [sums, clipped] = [new Float64Array(columns * rows), new Uint32Array(columns * rows)];
  const light = new Float32Array(3 * width);
  for (let line = 0; line < rows * lines; line++) {
    readRow(photo, Math.floor(((line + 0.5) * down) / lines), light, 0, width);
    for (let x = 0; x < columns * across; x++) {
      const cell = Math.floor(line / lines) * columns + Math.floor(x / across);
      const [red, green, blue] = [light[x] as number, light[width + x] as number, light[2 * width + x] as number];
      sums[cell] = (sums[cell] as number) + (red + 2 * green + blue) / 4;
      if (Math.max(red, green, blue) > limit) clipped[cell] = (clipped[cell] as number) + 1;
    }
  }
  return sums.map((sum, cell) => ((clipped[cell] as number) > CLIPPED * across * lines ? NaN : sum / (across * lines)));
}

export function thumbnailsOf(size: Size, brightness: readonly Float64Array[]): Thumbnails {
  const { across, down, columns, rows } = gridOf(size);
  const all = Array.from({ length: columns * rows }, (_, cell) => {
    const values = brightness.map((photo) => photo[cell] as number);
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    const [x, y] = placeOf(size, ((cell % columns) + 0.5) * across, (Math.floor(cell / columns) + 0.5) * down);
    return { x, y, mean, values: values.map((value) => value / mean) };
  });
  const means = all.map(({ mean }) => mean).filter(Number.isFinite);
  const dark = DARK * quantile(means, 0.98);
  return {
    cells: all.filter(({ mean }) => mean > dark),
    coverage: 1 - means.filter((mean) => mean <= dark).length / all.length,
  };
}
