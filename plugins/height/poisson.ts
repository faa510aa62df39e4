// A direct solver in the manner of Hockney, "A fast direct solution of Poisson's equation using Fourier analysis"
// (1965): rows are split into waves, which leaves one tridiagonal system down each column.
import type { Float, Pixel, Size, Tile, Vec2 } from "texmill/sdk";
import { type FloatMap, type ProcessContext, type Task, wraps } from "texmill/sdk";
import { fourierSteps, hartleySteps, mixStep, ROWS_AT_ONCE, runSteps, type Step } from "./fourier.js";

const COLUMNS_AT_ONCE = 256;
/** Keeps a dying sum out of the denormal range, where arithmetic is a hundred times slower. */
const FLOOR = 1e-20;

interface Plane {
  readonly values: Float32Array;
  readonly width: number;
  readonly height: number;
  readonly wrapX: boolean;
  readonly wrapY: boolean;
}

/** The cosine transform, whose waves end level. Makhoul, "A fast cosine transform in one and two dimensions" (1980). */
function cosine(width: number, inverse: boolean): Step[] {
  const shift = (wave: number) => wave / (4 * width);
  const fold = (size: number, turns: (wave: number) => number) =>
    mixStep(width, (wave) =>
      wave === 0
        ? [[0, 1, 0]]
        : [
            [wave, size, shift(wave)],
            [width - wave, size, turns(wave) - 1 / 4],
          ],
    );
  // Even pixels come first, and then odd ones backwards.
  const placeOf = (x: number) => (x % 2 === 0 ? x / 2 : width - (x + 1) / 2);
  const pixelAt = (place: number) => (2 * place < width ? 2 * place : 2 * (width - place) - 1);
  const transform = fourierSteps(width);
  return inverse
    ? [fold(1, shift), ...transform, mixStep(width, (x) => [[placeOf(x), 1 / width, 0]])]
    : [mixStep(width, (place) => [[pixelAt(place), 1, 0]]), ...transform, fold(1 / 2, (wave) => shift(width - wave))];
}

/** A thread is given many ranges of rows, and keeps the steps from one to the next. */
let kept = { name: "", steps: [] as Step[] };

const transformRows: Task<Plane & { readonly inverse: boolean }> = ({ values, width, wrapX, inverse }, from, to) => {
  const name = `${width} ${wrapX} ${inverse}`;
  if (kept.name !== name) kept = { name, steps: (wrapX ? hartleySteps : cosine)(width, inverse) };
  runSteps(kept.steps, values.subarray(from * ROWS_AT_ONCE * width, to * ROWS_AT_ONCE * width), width);
};

/** Solves h[y - 1] - 2 h[y] + h[y + 1] = line[y] around a loop. Any level is a solution: this takes the one whose mean is 0. */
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

/** The mean of each row, which is its first wave. */
function solveFirstColumn({ values, width, height, wrapY }: Plane): Float64Array {
  // A column with free ends is half of a loop with its own mirror image.
  const line = Float64Array.from(
    { length: wrapY ? height : 2 * height },
    (_, y) => values[Math.min(y, 2 * height - 1 - y) * width] as number,
  );
  integrateTwice(line);
  return line;
}

/** Adds the row at `start` to decaying sums, and with a `gain` replaces it by them. */
function addRow(values: Float32Array, start: number, poles: Float64Array, sums: Float64Array, gains?: Float64Array) {
  for (let x = 0; x < poles.length; x++) {
    const sum = (poles[x] as number) * (sums[x] as number) + ((values[start + x] as number) + FLOOR);
    sums[x] = sum;
    if (gains) values[start + x] = (gains[x] as number) * sum;
  }
}

/** Solves h[y - 1] - (2 + stiffness) h[y] + h[y + 1] = values[y] in each column, as one decaying sum each way. */
const solveColumns: Task<Plane> = (plane, from, to) => {
  const { values, width, height, wrapX, wrapY } = plane;
  for (let left = from * COLUMNS_AT_ONCE; left < to * COLUMNS_AT_ONCE; left += COLUMNS_AT_ONCE) {
    const first = left === 0 ? solveFirstColumn(plane) : undefined;
    const poles = Float64Array.from({ length: Math.min(COLUMNS_AT_ONCE, width - left) }, (_, x) => {
      const stiffness = 4 * Math.sin((Math.PI * (left + x)) / (wrapX ? width : 2 * width)) ** 2;
      return left + x === 0 ? 0 : 1 / (1 + stiffness / 2 + Math.sqrt(stiffness + stiffness ** 2 / 4));
    });
    const period = wrapY ? height : 2 * height;
    // What reaches the start from beyond it, over as many pixels as floats can feel.
    const lap = Math.min(period, Math.ceil(-20 / Math.log(Math.max(...poles))));
    const inflow = (rowAt: (distance: number) => number) => {
      const sums = new Float64Array(poles.length);
      for (let distance = lap - 1; distance >= 0; distance--)
        addRow(values, rowAt(distance) * width + left, poles, sums);
      return sums.map((sum, x) => sum / (1 - (poles[x] as number) ** period));
    };
    const [down, up] = [poles.map(() => 1), poles.map((pole) => -pole)];
    const above = inflow((distance) => (wrapY ? height - 1 - distance : Math.min(distance, period - 1 - distance)));
    for (let y = 0; y < height; y++) addRow(values, y * width + left, poles, above, down);
    // Past a free end, the solution repeats its last row.
    const below = wrapY ? inflow((distance) => distance) : above.map((sum, x) => sum / (1 - (poles[x] as number)));
    for (let y = height - 1; y >= 0; y--) addRow(values, y * width + left, poles, below, up);
    for (let y = 0; first && y < height; y++) values[y * width] = first[y] as number;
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
  await parallel(transformRows, Math.ceil(height / ROWS_AT_ONCE), { ...plane, inverse: false });
  progress(0.4);
  await parallel(solveColumns, Math.ceil(width / COLUMNS_AT_ONCE), plane);
  progress(0.6);
  await parallel(transformRows, Math.ceil(height / ROWS_AT_ONCE), { ...plane, inverse: true });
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
