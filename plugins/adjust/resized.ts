import { type FloatMap, type ProcessContext, type ToolboxContext, unitNormal, wraps } from "texmill/sdk";
import { hasCoverage, LEAST_WEIGHT, unweight } from "./coverage.js";
import { limitsOf } from "./range.js";
import { type ResizeFilter, resampleRows, tapsOf } from "./resample.js";

type Context = Pick<ProcessContext, "output" | "progress"> & ToolboxContext;

/** A map at the size of the plugin's output, which must list `resampleRows` among its tasks. Colours should be linear. */
export async function resized(
  source: FloatMap,
  chosen: ResizeFilter,
  corners: boolean,
  context: Context,
): Promise<FloatMap> {
  const { output, compute, createMap, parallel, progress } = context;
  const { width, height, tile } = source;
  if (width === output.width && height === output.height && tile === output.tile) return source;

  const resample = async (map: FloatMap, filter: ResizeFilter, reflect = true) => {
    const across = tapsOf(filter, { from: width, to: output.width, wrap: wraps(tile, "x"), corners }, reflect);
    const down = tapsOf(filter, { from: height, to: output.height, wrap: wraps(tile, "y"), corners }, reflect);
    const result = createMap({ channels: map.channels });
    for (let channel = 0; channel < map.channels; channel++) {
      const planes = { source: map.channel(channel), result: result.channel(channel) };
      await parallel(resampleRows, output.height, { ...planes, sourceWidth: width, across, down });
      if (reflect) progress((channel + 1) / map.channels);
    }
    return result;
  };
  if (chosen === "nearest") return resample(source, "nearest");

  const weighted = hasCoverage(source);
  const map = weighted
    ? await compute(
        { source },
        ({ inputs: { source } }) => {
          const weight = source.alpha.at().max(LEAST_WEIGHT);
          return { value: source.at().mul(weight), alpha: weight };
        },
        { width, height },
      )
    : source;
  const overshoots = chosen === "cubic" || corners;
  const [low, high] = overshoots ? await limitsOf(source, context) : [-Infinity, Infinity];
  const sums = await resample(map, chosen);
  const safe = weighted && overshoots ? await resample(map, "bilinear", false) : sums;

  return compute(
    { sums, safe },
    ({ inputs: { sums, safe } }) => {
      const alpha = sums.alpha.at();
      const mean = weighted ? unweight(sums.at(), alpha, safe.at().div(safe.alpha.at())) : sums.at();
      const kept = weighted ? alpha.lt(2 * LEAST_WEIGHT).select(0, alpha.min(1)) : alpha.clamp();
      return {
        value: output.kind === "normal" ? unitNormal(mean.xyz) : mean.clamp(low, high),
        alpha: sums.hasAlpha ? kept : undefined,
      };
    },
    { store: false },
  );
}
