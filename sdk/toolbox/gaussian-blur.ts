import { wraps } from "../description.js";
import type { FloatMap } from "../maps.js";
import type { ToolboxContext } from "./context.js";
import { checkAmount, type FilterOptions, planesOf, targetOf } from "./filter.js";
import { blurLines } from "./gaussian.js";
import { groupsOf } from "./lanes.js";
import { checkWeights, type WeightOptions, weightMap } from "./weights.js";

export interface GaussianBlurOptions extends FilterOptions, WeightOptions {
  /**
   * What lies beyond an edge that does not tile. `clamp`, the default, repeats the last pixel. `average` repeats the
   * mean of the last half sigma, up to 64 pixels, so that one speck on the edge does not spread far into the map.
   */
  readonly edge?: "clamp" | "average" | undefined;
  /** Set to false to blur alpha too, without weights. By default it is left as it is. */
  readonly keepAlpha?: boolean | undefined;
}

/** Below this blurred weight, the blur's own error would show in the quotient. */
const LEAST_WEIGHT = 1 / 1024;

/** The most pixels that stand in for an end. */
const MOST_AVERAGED = 64;

interface Walk {
  readonly count: number;
  readonly step: number;
}

/**
 * A blur repeats the end of a line for ever, so one speck in a corner would be a quarter of all it sees there.
 * This puts the mean of the pixels near each end in its place.
 */
function averageEnds(values: Float32Array, sigma: number, along: Walk, across: Walk): void {
  const count = Math.floor(Math.min(sigma / 2, along.count / 2, MOST_AVERAGED));
  const average = (end: number, step: number) => {
    let sum = 0;
    for (let index = 0; index < count; index++) sum += values[end + index * step] as number;
    values[end] = sum / count;
  };
  for (let line = 0; count > 1 && line < across.count; line++) {
    average(line * across.step, along.step);
    average(line * across.step + (along.count - 1) * along.step, -along.step);
  }
}

/**
 * A Gaussian blur, within 1e-5 of the true one, at a cost that does not grow with its width. It wraps as the map tiles.
 *
 * With `weights`, each pixel becomes the weighted mean of those around it, so nothing comes from a pixel of weight 0.
 * One with next to no weight around it keeps its value. Normals are not brought back to length 1.
 *
 * @param sigma The standard deviation in pixels, or one for each axis.
 */
export async function gaussianBlur<N extends number>(
  context: ToolboxContext,
  map: FloatMap<N>,
  sigma: number | readonly [x: number, y: number],
  options: GaussianBlurOptions = {},
): Promise<FloatMap<N>> {
  const { weights, edge, keepAlpha = true, onProgress } = options;
  const { width, height, tile } = map;
  const [sigmaX, sigmaY] = typeof sigma === "object" ? sigma : [sigma, sigma];
  for (const each of [sigmaX, sigmaY]) checkAmount("sigma", each);
  checkWeights(map, weights);
  if (sigmaX === 0 && sigmaY === 0) return targetOf(context, map, options);

  const [row, column] = [
    { count: width, step: 1 },
    { count: height, step: width },
  ];
  const passes = [
    { axis: "x", sigma: sigmaX, along: row, across: column },
    { axis: "y", sigma: sigmaY, along: column, across: row },
  ] as const;
  const blur = async (planes: readonly Float32Array[]) => {
    for (const [index, values] of planes.entries()) {
      for (const { axis, sigma, along, across } of passes.filter(({ sigma }) => sigma > 0)) {
        const plane = { values, width, height, axis, sigma, wrap: wraps(tile, axis) };
        if (edge === "average" && !plane.wrap) averageEnds(values, sigma, along, across);
        await context.parallel(blurLines, groupsOf(plane), plane);
      }
      onProgress?.((index + 1) / planes.length);
    }
  };
  const softAlpha = ({ alpha }: FloatMap) => (alpha && !keepAlpha ? [alpha] : []);
  if (!weights) {
    const result = await targetOf(context, map, options);
    await blur([...planesOf(result), ...softAlpha(result)]);
    return result;
  }

  // The normalised convolution of Knutsson and Westin (1993).
  const total = weightMap(context, map, weights);
  const sum = await context.compute(
    { map, total },
    ({ inputs: { map, total } }) => ({
      value: map.at().mul(total.at()),
      alpha: map.hasAlpha && !keepAlpha ? map.alpha.at() : undefined,
    }),
    map,
  );
  await blur([...planesOf(sum), ...softAlpha(sum), total.channel(0)]);
  const mean = await context.compute(
    { map, sum, total },
    ({ inputs: { map, sum, total } }) => ({
      value: total.at().gt(LEAST_WEIGHT).select<number>(sum.at().div(total.at()), map.at()),
      alpha: map.hasAlpha ? (keepAlpha ? map : sum).alpha.at() : undefined,
    }),
    map,
  );
  context.discard(sum, total);
  if (!options.inPlace) return mean as FloatMap<N>;
  for (let channel = 0; channel < map.channels; channel++) map.channel(channel).set(mean.channel(channel));
  context.discard(mean);
  return map;
}
