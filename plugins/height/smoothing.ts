import { type Float, type FloatMap, type ProcessContext, wraps } from "texmill/sdk";
import { blurAlong } from "../adjust/gaussian.js";

/** Below this blurred weight, the blur's own error would show in the quotient. */
const LEAST_WEIGHT = 1 / 1024;

/** A map's alpha as a map of weights, or nothing if every pixel is opaque. */
export async function coverageOf(
  { compute }: Pick<ProcessContext, "compute">,
  map: FloatMap,
): Promise<FloatMap<1> | undefined> {
  const { alpha, width, height } = map;
  let opaque = 0;
  while (alpha && alpha[opaque] === 1) opaque++;
  if (!alpha || opaque === alpha.length) return undefined;
  return compute({ map }, ({ inputs }) => inputs.map.alpha.at().clamp(), { width, height });
}

interface Axis {
  readonly count: number;
  readonly step: number;
}

/** The most pixels that stand in for an end. */
const MOST_AVERAGED = 64;

/**
 * A blur repeats the end of a line for ever, so one speck in a corner would be a quarter of all it sees there.
 * This puts the mean of the pixels near each end in its place.
 */
function averageEnds(values: Float32Array, sigma: number, along: Axis, across: Axis): void {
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
 * A blurred copy of one channel. With `weights`, pixels count by their weight, so nothing comes from clear ones:
 * the normalised convolution of Knutsson and Westin (1993). Running `blur` would copy the map twice more.
 * The plugin must list `blurTasks`.
 */
export async function smoothed(
  { compute, discard, parallel }: Pick<ProcessContext, "compute" | "discard" | "parallel">,
  map: FloatMap<1>,
  sigma: number,
  weights?: FloatMap<1>,
): Promise<FloatMap<1>> {
  if (sigma === 0) return map;
  const { width, height, tile } = map;
  const size = { width, height };
  const blur = async (copy: FloatMap<1>) => {
    const [x, y] = [
      { count: width, step: 1 },
      { count: height, step: width },
    ];
    for (const [axis, along, across] of [
      ["x", x, y],
      ["y", y, x],
    ] as const) {
      if (!wraps(tile, axis)) averageEnds(copy.channel(0), sigma, along, across);
      await blurAlong(axis, copy, 0, sigma, parallel);
    }
    return copy;
  };
  if (!weights) return blur(await compute({ map }, ({ inputs }) => inputs.map.at(), size));

  const sum = await blur(
    await compute({ map, weights }, ({ inputs }) => inputs.map.at().mul(inputs.weights.at()), size),
  );
  const total = await blur(await compute({ weights }, ({ inputs }) => inputs.weights.at(), size));
  const mean = await compute(
    { map, sum, total },
    ({ inputs: { map, sum, total } }) => total.at().gt(LEAST_WEIGHT).select(sum.at().div(total.at()), map.at()),
    size,
  );
  discard(sum, total);
  return mean;
}

/** Leaves small values as they are, and bends large ones to stay within `limit` either way. */
export function softLimit(value: Float, limit = 1): Float {
  return value.div(
    value
      .mul(value)
      .mul(limit ** -2)
      .add(1)
      .sqrt(),
  );
}
