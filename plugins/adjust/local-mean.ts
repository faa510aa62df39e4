import { type FloatMap, type ProcessContext, wraps } from "texmill/sdk";
import { hasCoverage } from "./coverage.js";
import { blurAlong } from "./gaussian.js";

/** Wider than this many map sizes a Gaussian is nearly level, and what falls inside the map is lost in rounding. */
const WIDEST = 2;
/** The blur is within 1e-5 of a Gaussian, so a smaller total weight is too little to divide by. */
const LEAST_TOTAL = 1e-4;

type Context = Pick<ProcessContext, "compute" | "parallel">;

/** Blurs every channel of a map in place. The plugin must list `blurTasks`. */
export async function blurInPlace(map: FloatMap, sigma: number, { parallel }: Context): Promise<void> {
  for (let channel = 0; channel < map.channels; channel++) {
    await blurAlong("x", map, channel, Math.min(sigma, WIDEST * map.width), parallel);
    await blurAlong("y", map, channel, Math.min(sigma, WIDEST * map.height), parallel);
  }
}

/**
 * The Gaussian mean of what can be seen around each pixel. Unlike a blur it gives no weight to what lies past an
 * edge, where repeating the last row would draw that row's grain into streaks.
 */
export async function localMean(source: FloatMap, sigma: number, context: Context): Promise<FloatMap> {
  const { width, height, tile } = source;
  const [left, top] = [wraps(tile, "x") ? 0 : 1, wraps(tile, "y") ? 0 : 1];
  const covered = hasCoverage(source);
  if (!covered && tile === "xy") {
    const mean = await context.compute({ source }, ({ inputs }) => inputs.source.at());
    await blurInPlace(mean, sigma, context);
    return mean;
  }
  const sums = await context.compute(
    { source },
    ({ inputs: { source }, x, y }) => {
      const [column, row] = [x.sub(left), y.sub(top)];
      const inside = column
        .clamp(0, width - 1)
        .eq(column)
        .and(row.clamp(0, height - 1).eq(row));
      const weight = inside.select(covered ? source.alpha.pixel(column, row) : 1, 0);
      return { value: source.pixel(column, row).mul(weight), alpha: weight };
    },
    { width: width + 2 * left, height: height + 2 * top },
  );
  await blurInPlace(sums, sigma, context);
  return context.compute({ sums, source }, ({ inputs: { sums, source }, x, y }) => {
    const total = sums.alpha.pixel(x.add(left), y.add(top));
    return total.gt(LEAST_TOTAL).select<number>(sums.pixel(x.add(left), y.add(top)).div(total), source.at());
  });
}
