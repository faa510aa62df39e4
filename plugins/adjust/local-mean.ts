import { type FloatMap, gaussianBlur, type Size, type ToolboxContext, wraps } from "texmill/sdk";
import { hasCoverage } from "./coverage.js";

/** Wider than this many map sizes a Gaussian is nearly level, and what falls inside the map is lost in rounding. */
const WIDEST = 2;
/** The blur is within 1e-5 of a Gaussian, so a smaller total weight is too little to divide by. */
const LEAST_TOTAL = 1e-4;

/** The sigmas to blur a map by, each no wider than is of any use. */
export const boundedSigmas = ({ width, height }: Size, x: number, y = x) =>
  [Math.min(x, WIDEST * width), Math.min(y, WIDEST * height)] as const;

/** Blurs every channel of a map in place, alpha too. */
export async function blurInPlace(map: FloatMap, sigma: number, context: ToolboxContext): Promise<void> {
  await gaussianBlur(context, map, boundedSigmas(map, sigma), { keepAlpha: false, inPlace: true });
}

/**
 * The Gaussian mean of what can be seen around each pixel. Unlike a blur it gives no weight to what lies past an
 * edge, where repeating the last row would draw that row's grain into streaks.
 */
export async function localMean(source: FloatMap, sigma: number, context: ToolboxContext): Promise<FloatMap> {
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
