import { wraps } from "../description.js";
import { exp } from "../kernel/math.js";
import type { FloatMap } from "../maps.js";
import type { ToolboxContext } from "./context.js";
import { checkAmount, type FilterOptions, planesOf, targetOf } from "./filter.js";
import { groupsOf } from "./lanes.js";
import { smoothLines } from "./linked-mean.js";
import { checkWeights, type WeightOptions, weightMap } from "./weights.js";

/**
 * The share of sigma that each round smooths by. Each halves the last to wipe out its stripes, and the
 * variances add up to 1: Gastal and Oliveira, "Domain transform for edge-aware image and video processing" (2011).
 */
const ROUNDS = [4, 2, 1] as const;

const AXES = [
  { dx: -1, dy: 0, axis: "x" },
  { dx: 0, dy: -1, axis: "y" },
] as const;

/** Keeps the rate at which links fade within the range of a float. */
const LEAST_THRESHOLD = 1e-18;

/**
 * Smooths a map but not its edges, at a cost that does not grow with the width. It wraps as the map tiles.
 *
 * A pixel of weight 0 keeps its value, and nothing crosses it; all other weights are alike. Alpha is left as it is.
 * Normals are not brought back to length 1.
 *
 * @param sigma How far it smooths where there is no edge: a standard deviation in pixels.
 * @param threshold The contrast at which it stops, in the map's own units; for RGB, the root mean square of the three.
 */
export async function edgeAwareBlur<N extends number>(
  context: ToolboxContext,
  map: FloatMap<N>,
  sigma: number,
  threshold: number,
  options: FilterOptions & WeightOptions = {},
): Promise<FloatMap<N>> {
  checkAmount("sigma", sigma);
  checkAmount("threshold", threshold);
  checkWeights(map, options.weights);
  const result = await targetOf(context, map, options);
  if (sigma === 0 || threshold === 0) return result;
  const { width, height, tile } = map;
  const masks = options.weights ? [weightMap(context, map, options.weights)] : [];

  for (const [round, share] of ROUNDS.entries()) {
    const variance = (sigma * share) ** 2 / ROUNDS.reduce((sum, each) => sum + each * each, 0);
    // Weights that fall by this factor with each pixel have that variance.
    const decay = variance / (variance + 1 + Math.sqrt(2 * variance + 1));
    const fade = -Math.SQRT2 / ((Math.max(LEAST_THRESHOLD, threshold) * share) / ROUNDS[0]);
    // Both axes take their links from the same picture, so that neither is favoured.
    const passes = [];
    for (const { dx, dy, axis } of AXES) {
      const links = await context.compute(
        { result, mask: masks[0] ?? result },
        ({ inputs: { result, mask } }) => {
          // Steps add up along a line, so a soft edge holds as well as a hard one of the same contrast.
          const step = result.at().sub(result.at(dx, dy));
          const link = exp(step.dot(step).div(step.size).sqrt().mul(fade)).mul(decay);
          return options.weights ? link.mul(mask.at().x.min(mask.at(dx, dy).x).gt(0).select(1, 0)) : link;
        },
        map,
      );
      passes.push({ axis, links });
    }
    for (const { axis, links } of round % 2 === 0 ? passes : passes.toReversed()) {
      const lines = { axis, width, height, wrap: wraps(tile, axis), links: links.channel(0), planes: planesOf(result) };
      await context.parallel(smoothLines, groupsOf(lines), lines);
      context.discard(links);
    }
    options.onProgress?.((round + 1) / ROUNDS.length);
  }
  context.discard(...masks);
  return result;
}
