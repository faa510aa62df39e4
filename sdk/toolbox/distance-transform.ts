// The exact distance transform of Meijster, Roerdink and Hesselink, "A general algorithm for computing distance
// transforms in linear time" (2000). Written here, as it must wrap, name the nearest seed and share threads.
import { wraps } from "../description.js";
import type { FloatMap } from "../maps.js";
import type { Task } from "../tasks.js";
import type { ToolboxContext } from "./context.js";
import { type FilterOptions, targetOf } from "./filter.js";

const COLUMNS_AT_ONCE = 64;

export interface DistanceOptions extends FilterOptions {
  /** Default: `euclidean`. */
  readonly metric?: "euclidean" | "manhattan" | undefined;
  /** Counts the pixels just beyond each edge that does not wrap as seeds. It has no effect on `nearest`. */
  readonly outside?: boolean | undefined;
  /** Also finds which seed is the nearest. */
  readonly nearest?: boolean | undefined;
}

export interface Distances<Nearest = Int32Array | undefined> {
  /** In pixels, from centre to centre: 0 on a seed, and Infinity if there is none. */
  readonly distance: FloatMap<1>;
  /** If asked for: each pixel's nearest seed, as `y * width + x`, or -1 if there is none. Tasks share it. */
  readonly nearest: Nearest;
}

interface Plane extends Pick<DistanceOptions, "metric" | "outside"> {
  /** First the seeds, then the rows down to the nearest one in the same column, and at last the distances. */
  readonly values: Float32Array;
  readonly indices: Int32Array | undefined;
  readonly width: number;
  readonly height: number;
  readonly wrapX: boolean;
  readonly wrapY: boolean;
}

export const measureColumns: Task<Plane> = ({ values, width, height, wrapY }, from, to) => {
  const [left, right] = [from * COLUMNS_AT_ONCE, Math.min(width, to * COLUMNS_AT_ONCE)];
  const above = new Float64Array(right - left).fill(-Infinity);
  const below = new Float64Array(right - left).fill(Infinity);
  for (let y = 0; wrapY && y < height; y++) {
    for (let x = left; x < right; x++) {
      if (values[y * width + x] === 0) continue;
      above[x - left] = y - height;
      if (below[x - left] === Infinity) below[x - left] = y + height;
    }
  }
  for (let y = 0; y < height; y++) {
    for (let x = left; x < right; x++) {
      if (values[y * width + x] !== 0) above[x - left] = y;
      values[y * width + x] = (above[x - left] as number) - y;
    }
  }
  for (let y = height - 1; y >= 0; y--) {
    for (let x = left; x < right; x++) {
      const up = values[y * width + x] as number;
      if (up === 0) below[x - left] = y;
      const down = (below[x - left] as number) - y;
      if (down < -up) values[y * width + x] = down;
    }
  }
};

/** What is ordered like the distance across `dx` and `dy`, and stays a whole number. */
function cost(manhattan: boolean, dx: number, dy: number): number {
  return manhattan ? Math.abs(dx) + Math.abs(dy) : dx * dx + dy * dy;
}

/** The last column that is at least as near to the seed at (`a`, `aRows`) as to that at (`b`, `bRows`), right of it. */
function parting(manhattan: boolean, a: number, aRows: number, b: number, bRows: number): number {
  if (!manhattan) return Math.floor((b * b - a * a + bRows * bRows - aRows * aRows) / (2 * (b - a)));
  const farther = Math.abs(bRows) - Math.abs(aRows);
  return farther >= b - a ? Infinity : Math.floor((farther + a + b) / 2);
}

export const measureRows: Task<Plane> = (
  { values, indices, width, height, wrapX, wrapY, metric, outside },
  from,
  to,
) => {
  const manhattan = metric === "manhattan";
  // Across a wrap, the nearest copy of a seed is at most half the width away.
  const margin = wrapX ? Math.ceil(width / 2) : 0;
  // The lower envelope: the seeds that are nearest to some pixel of the row, and the first such pixel of each.
  const [columns, rows, starts] = [new Int32Array(width), new Int32Array(width), new Int32Array(width)];
  for (let y = from; y < to; y++) {
    let top = -1;
    for (let column = -margin; column < width + margin; column++) {
      const down = values[y * width + wrapOnce(column, width)] as number;
      if (down === -Infinity) continue;
      for (; top >= 0; top--) {
        const start = starts[top] as number;
        const held = cost(manhattan, start - (columns[top] as number), rows[top] as number);
        if (held <= cost(manhattan, start - column, down)) break;
      }
      const start = top < 0 ? 0 : 1 + parting(manhattan, columns[top] as number, rows[top] as number, column, down);
      if (start >= width) continue;
      top++;
      columns[top] = column;
      rows[top] = down;
      starts[top] = start;
    }

    const toEdge = outside && !wrapY ? Math.min(y + 1, height - y) : Infinity;
    for (let x = width - 1; x >= 0; x--) {
      let distance = Infinity;
      let index = -1;
      if (top >= 0) {
        const column = columns[top] as number;
        const down = rows[top] as number;
        distance = manhattan ? cost(true, x - column, down) : Math.sqrt(cost(false, x - column, down));
        index = wrapOnce(y + down, height) * width + wrapOnce(column, width);
        if (x === starts[top]) top--;
      }
      if (outside) distance = wrapX ? Math.min(distance, toEdge) : Math.min(distance, toEdge, x + 1, width - x);
      values[y * width + x] = distance;
      if (indices) indices[y * width + x] = index;
    }
  }
};

function wrapOnce(index: number, count: number): number {
  return index < 0 ? index + count : index >= count ? index - count : index;
}

/**
 * The exact distance from each pixel to the nearest seed, which is a pixel whose value is not 0.
 * It wraps as the map tiles. Alpha is not read, and is left as it is.
 */
export function distanceTransform(
  context: ToolboxContext,
  seeds: FloatMap<1>,
  options: DistanceOptions & { readonly nearest: true },
): Promise<Distances<Int32Array>>;
export function distanceTransform(
  context: ToolboxContext,
  seeds: FloatMap<1>,
  options?: DistanceOptions,
): Promise<Distances>;
export async function distanceTransform(
  context: ToolboxContext,
  seeds: FloatMap<1>,
  options: DistanceOptions = {},
): Promise<Distances> {
  if (seeds.components !== 1) throw new TypeError("The seeds must be a grey map. Pick a channel with compute().");
  const { width, height, tile } = seeds;
  const { metric, outside, onProgress } = options;
  const distance = await targetOf(context, seeds, options);
  const shared = options.nearest ? context.createMap({ channels: 1, width, height }).channel(0) : undefined;
  const indices = shared && new Int32Array(shared.buffer, shared.byteOffset, shared.length);
  const [wrapX, wrapY] = [wraps(tile, "x"), wraps(tile, "y")];
  const plane: Plane = { metric, outside, values: distance.channel(0), indices, width, height, wrapX, wrapY };
  await context.parallel(measureColumns, Math.ceil(width / COLUMNS_AT_ONCE), plane);
  onProgress?.(0.5);
  await context.parallel(measureRows, height, plane);
  onProgress?.(1);
  return { distance, nearest: indices };
}
