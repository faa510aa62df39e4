import { type Filter, type Float, prop, type Sampler, unitNormal, type Vector } from "texmill/sdk";
import { hasCoverage, LEAST_WEIGHT, unweight } from "./coverage.js";
import { SLACK } from "./range.js";

export const filterProp = prop.choice({
  choices: ["nearest", "bilinear", "cosine", "cubic"],
  default: "cubic",
  description: "How to read between pixels. Cubic is sharpest; nearest suits pixel art and IDs.",
});

/** Stops a cubic at black and white, except where a filter that cannot overshoot is past them too. */
function restrain(sharp: Vector, safe: Vector): Vector {
  return sharp.map((value, index) => {
    const plain = safe.get(index);
    return value.clamp(plain.lt(-SLACK).select(-Infinity, 0), plain.gt(1 + SLACK).select(Infinity, 1));
  });
}

/**
 * Reads a decoded map at a position in pixels, where the first pixel spans 0..1.
 * Nothing leaks from clear pixels, nothing overshoots black or white, and normals have length 1.
 */
export function sampleAt(source: Sampler, x: Float, y: Float, filter: Filter): { value: Vector; alpha: Float } {
  if (filter === "nearest") return { value: source.pixel(x, y), alpha: source.alpha.pixel(x, y) };
  const { width, height, kind } = source.description;
  const [u, v] = [x.div(width), y.div(height)];
  const safeFilter = filter === "cubic" ? "bilinear" : filter;

  const weighted = hasCoverage(source);
  const weights = source.map((_, alpha) => alpha.max(LEAST_WEIGHT));
  const sums = weighted ? source.map((value, alpha) => value.mul(alpha.max(LEAST_WEIGHT))) : source;
  const safeSum = sums.sample(u, v, safeFilter);
  const safe = weighted ? safeSum.div(weights.sample(u, v, safeFilter).max(LEAST_WEIGHT)) : safeSum;
  const alpha = source.hasAlpha ? source.alpha.sample(u, v, filter).clamp() : source.alpha.pixel(x, y);

  const cubicSum = sums.sample(u, v, "cubic");
  const cubic = weighted ? unweight(cubicSum, weights.sample(u, v, "cubic"), safe) : cubicSum;
  if (kind === "normal") return { value: unitNormal((filter === "cubic" ? cubic : safe).xyz), alpha };
  return { value: filter === "cubic" ? restrain(cubic, safe) : safe, alpha };
}
