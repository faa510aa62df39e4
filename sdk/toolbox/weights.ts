import type { FloatMap } from "../maps.js";
import type { ToolboxContext } from "./context.js";

export interface WeightOptions {
  /**
   * How much each pixel counts, from 0 up: a channel of a map of the same size, such as `map.alpha` or
   * `mask.channel(0)`. By default all count alike, clear ones too.
   */
  readonly weights?: Float32Array | undefined;
}

/** A map's alpha, held to 0..1, for use as `weights`. It is `undefined` if all is opaque, which makes less work. */
export async function alphaWeights({ compute }: ToolboxContext, map: FloatMap): Promise<Float32Array | undefined> {
  const { alpha } = map;
  let opaque = 0;
  while (alpha && alpha[opaque] === 1) opaque++;
  if (!alpha || opaque === alpha.length) return undefined;
  return (await compute({ map }, ({ inputs }) => inputs.map.alpha.at().clamp(), map)).channel(0);
}

export function checkWeights({ width, height }: FloatMap, weights: Float32Array | undefined): void {
  if (weights !== undefined && !(weights instanceof Float32Array && weights.length === width * height)) {
    throw new TypeError(`The weights must be a channel of a ${width}x${height} map, such as mask.channel(0).`);
  }
}

/** Copies weights into a map laid out like `map`, so that a kernel can read them. */
export function weightMap(
  { createMap }: ToolboxContext,
  { width, height, tile }: FloatMap,
  weights: Float32Array,
): FloatMap<1> {
  const map = createMap({ channels: 1, width, height, tile });
  map.channel(0).set(weights);
  return map;
}
