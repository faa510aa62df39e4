import type { Float, FloatMap, Sampler, Vector } from "texmill/sdk";

/** The weight of a clear pixel: nothing beside a visible one, yet enough to keep its value among other clear ones. */
export const LEAST_WEIGHT = 2 ** -24;

/** Whether alpha says how much of each pixel is there. In a data map it is one more channel, such as smoothness. */
export function hasCoverage(map: FloatMap | Sampler): boolean {
  return "description" in map
    ? map.hasAlpha && map.description.kind !== "data"
    : map.alpha !== undefined && map.kind !== "data";
}

/**
 * Divides a sum that was weighted by alpha. A filter with negative weights can leave next to nothing to divide by,
 * so as `weight` fades the result leans on `safe`: the same mean from a filter that has none.
 */
export function unweight(sum: Vector, weight: Float, safe: Vector): Vector {
  return sum.sub(safe.mul(weight)).div(weight.max(0.25)).add(safe);
}

/** `changed` where the source can be seen, and the source's own value under clear pixels. */
export function whereSeen(source: Sampler, changed: Vector): Vector {
  return hasCoverage(source) ? source.alpha.at().gt(0).select<number>(changed, source.at()) : changed;
}
