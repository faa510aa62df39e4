import { type FloatMap, type ToolboxContext, valueRange } from "texmill/sdk";
import { hasCoverage } from "./coverage.js";

export type Range = readonly [low: number, high: number];

/** The range of the finite values that can be seen, or of all if none can. */
export const visibleRange = (map: FloatMap, context: ToolboxContext): Promise<Range> =>
  valueRange(context, map, { weights: hasCoverage(map) ? map.alpha : undefined });

/** Rounding in earlier steps can leave black and white this far out. */
export const SLACK = 1e-4;

/** Where a filter that overshoots must stop: at black and at white, unless the map already goes past them. */
export async function limitsOf(map: FloatMap, context: ToolboxContext): Promise<Range> {
  if (map.kind === "normal") return [-1, 1];
  const [low, high] = await visibleRange(map, context);
  const isUnit = low >= -SLACK && high <= 1 + SLACK;
  return isUnit ? [0, 1] : [map.kind === "color" && low >= -SLACK ? 0 : -Infinity, Infinity];
}
