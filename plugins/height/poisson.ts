// A direct solver in the manner of Hockney, "A fast direct solution of Poisson's equation using Fourier analysis"
// (1965): rows are split into waves, which leaves one tridiagonal system down each column.
import type { Float, Pixel, Size, Tile, Vec2 } from "texmill/sdk";
import { type FloatMap, type ProcessContext, type Task, wraps } from "texmill/sdk";
import { fourierTransform, multiply, phasors } from "./fourier.js";

/** One cache line of floats. */
const COLUMNS_AT_ONCE = 16;

interface Plane {
  readonly values: Float32Array;
  readonly width: number;
  readonly height: number;
  readonly wrapX: boolean;
  readonly wrapY: boolean;
}

/** Changes two real rows at once, held as the real and imaginary parts of one signal. */
type RowChange = (from: Float64Array, to: Float64Array) => void;

/** The Hartley transform, whose waves wrap. It is its own inverse, but for a factor of the width. */
function hartley(width: number): RowChange {
  const transform = fourierTransform(width);
  return (from, to) => {
    transform(from);
    for (let at = 0; at < 2 * width; at += 2) {
      const opposite = at === 0 ? 0 : 2 * width - at;
      const re = from[at] as number;
      const im = from[at + 1] as number;
      const otherRe = from[opposite] as number;
      const otherIm = from[opposite + 1] as number;
      to[at] = (re + otherRe - im + otherIm) / 2;
      to[at + 1] = (im + otherIm + re - otherRe) / 2;
    }
  };
}

/**
 * The cosine transform, whose waves end level, or its inverse but for a factor of the width.
 * Makhoul, "A fast cosine transform in one and two dimensions" (1980).
 */
function cosine(width: number, inverse: boolean): RowChange {
  const transform = fourierTransform(width);
  const shifts = phasors(width, (wave) => wave / (4 * width));
  // Even pixels come first, and then odd ones backwards.
  const places = Int32Array.from({ length: width }, (_, x) => (x % 2 === 0 ? x : 2 * width - 1 - x));
  const forward: RowChange = (from, to) => {
    for (let at = 0; at < 2 * width; at++) to[(places[at >> 1] as number) + (at & 1)] = from[at] as number;
    transform(to);
    multiply(to, shifts);
    from.set(to);
    for (let at = 2; at < 2 * width; at += 2) {
      to[at] = ((from[at] as number) - (from[2 * width - at + 1] as number)) / 2;
      to[at + 1] = ((from[at + 1] as number) + (from[2 * width - at] as number)) / 2;
    }
  };
  const backward: RowChange = (from, to) => {
    to.set(from);
    for (let at = 2; at < 2 * width; at += 2) {
      from[at] = (to[at] as number) - (to[2 * width - at + 1] as number);
      from[at + 1] = (to[at + 1] as number) + (to[2 * width - at] as number);
    }
    multiply(from, shifts);
    transform(from);
    for (let at = 0; at < 2 * width; at++) to[at] = from[(places[at >> 1] as number) + (at & 1)] as number;
  };
  return inverse ? backward : forward;
}

const transformRows: Task<Plane & { readonly inverse: boolean }> = (plane, from, to) => {
  const { values, width, height, wrapX, inverse } = plane;
  const change = wrapX ? hartley(width) : cosine(width, inverse);
  const [before, after] = [new Float64Array(2 * width), new Float64Array(2 * width)];
  const scale = inverse ? 1 / width : 1;
  for (let pair = from; pair < to; pair++) {
    const [upper, lower] = [2 * pair * width, Math.min(2 * pair + 1, height - 1) * width];
    for (let x = 0; x < width; x++) {
      before[2 * x] = values[upper + x] as number;
      before[2 * x + 1] = values[lower + x] as number;
    }
    change(before, after);
    for (let x = 0; x < width; x++) {
      values[upper + x] = scale * (after[2 * x] as number);
      values[lower + x] = scale * (after[2 * x + 1] as number);
    }
  }
};

/** Solves h[y - 1] - (2 + stiffness) h[y] + h[y + 1] = line[y] around a loop, as one decaying sum each way. */
function solveLoop(line: Float64Array, stiffness: number): void {
  const pole = 1 / (1 + stiffness / 2 + Math.sqrt(stiffness + stiffness ** 2 / 4));
  // What reaches the start from the far end, over as many pixels as doubles can feel.
  const lap = Math.min(line.length, Math.ceil(-36 / Math.log(pole)));
  for (const gain of [1, -pole]) {
    let sum = 0;
    for (let y = line.length - lap; y < line.length; y++) sum = pole * sum + (line[y] as number);
    sum /= 1 - pole ** line.length;
    for (let y = 0; y < line.length; y++) {
      sum = pole * sum + (line[y] as number);
      line[y] = gain * sum;
    }
    line.reverse();
  }
}

/** The same with no stiffness, where any level is a solution: this takes the one whose mean is 0. */
function integrateTwice(line: Float64Array): void {
  const centre = () => {
    const mean = line.reduce((sum, value) => sum + value) / line.length;
    for (let y = 0; y < line.length; y++) line[y] = (line[y] as number) - mean;
  };
  for (const gain of [1, -1]) {
    centre();
    for (let y = 0, sum = 0; y < line.length; y++) {
      sum += line[y] as number;
      line[y] = gain * sum;
    }
    line.reverse();
  }
  centre();
}

const solveColumns: Task<Plane> = ({ values, width, height, wrapX, wrapY }, from, to) => {
  // A column with free ends is half of a loop with its own mirror image.
  const length = wrapY ? height : 2 * height;
  const lines = new Float64Array(COLUMNS_AT_ONCE * length);
  for (let left = from * COLUMNS_AT_ONCE; left < to * COLUMNS_AT_ONCE; left += COLUMNS_AT_ONCE) {
    const count = Math.min(COLUMNS_AT_ONCE, width - left);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < count; x++) lines[x * length + y] = values[y * width + left + x] as number;
    }
    for (let x = 0; x < count; x++) {
      const line = lines.subarray(x * length, (x + 1) * length);
      if (!wrapY) line.copyWithin(height, 0, height).subarray(height).reverse();
      if (left + x === 0) integrateTwice(line);
      else solveLoop(line, 4 * Math.sin((Math.PI * (left + x)) / (wrapX ? width : 2 * width)) ** 2);
    }
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < count; x++) values[y * width + left + x] = lines[x * length + y] as number;
    }
  }
};

/** A plugin that calls {@link solvePoisson} spreads these into its `tasks`. */
export const poissonTasks = { transformRows, solveColumns };

/**
 * Replaces a map by the one with mean 0 whose five-point Laplacian it is. The solution is periodic along an axis
 * that tiles, and has free (Neumann) ends along any other.
 */
export async function solvePoisson(
  { parallel, progress }: Pick<ProcessContext, "parallel" | "progress">,
  map: FloatMap<1>,
): Promise<void> {
  const { width, height, tile } = map;
  const plane = { values: map.channel(0), width, height, wrapX: wraps(tile, "x"), wrapY: wraps(tile, "y") };
  await parallel(transformRows, Math.ceil(height / 2), { ...plane, inverse: false });
  progress(0.4);
  await parallel(solveColumns, Math.ceil(width / COLUMNS_AT_ONCE), plane);
  progress(0.6);
  await parallel(transformRows, Math.ceil(height / 2), { ...plane, inverse: true });
}

/** In a kernel: what `solvePoisson` takes, from slopes with y up. They are averaged between pixels, and none crosses an edge that does not tile. */
export function divergence(
  { x, y }: Pixel,
  size: Size & { readonly tile: Tile },
  slope: (right: number, down: number) => Vec2,
): Float {
  const along = (axis: "x" | "y", position: Float, count: number, at: (step: number) => Float) => {
    const [before, after] = [at(-1).add(at(0)), at(0).add(at(1))];
    if (wraps(size.tile, axis)) return after.sub(before);
    return position
      .lt(count - 1)
      .select(after, 0)
      .sub(position.gt(0).select(before, 0));
  };
  const across = along("x", x, size.width, (step) => slope(step, 0).x);
  return across.add(along("y", y, size.height, (step) => slope(0, step).y.neg())).mul(0.5);
}
