import { type Float, type FloatMap, type ProcessContext, type Task, wraps } from "texmill/sdk";
import { blurColumns, blurRows } from "../adjust/gaussian.js";
import { COLUMNS_AT_ONCE, ROWS_AT_ONCE } from "../adjust/lanes.js";

/** Below this blurred weight, the blur's own error would show in the quotient. */
const LEAST_WEIGHT = 1 / 1024;

/** A plugin that calls {@link smoothed} spreads these into its `tasks`. */
export const smoothingTasks: Readonly<Record<string, Task<never>>> = { blurRows, blurColumns };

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
 */
export async function smoothed(
  { compute, parallel }: Pick<ProcessContext, "compute" | "parallel">,
  map: FloatMap<1>,
  sigma: number,
  weights?: FloatMap<1>,
): Promise<FloatMap<1>> {
  if (sigma === 0) return map;
  const { width, height, tile } = map;
  const size = { width, height };
  const blur = async (copy: FloatMap<1>) => {
    const plane = { values: copy.channel(0), width, height, sigma };
    if (!wraps(tile, "x")) averageEnds(plane.values, sigma, { count: width, step: 1 }, { count: height, step: width });
    await parallel(blurRows, Math.ceil(height / ROWS_AT_ONCE), { ...plane, wrap: wraps(tile, "x") });
    if (!wraps(tile, "y")) averageEnds(plane.values, sigma, { count: height, step: width }, { count: width, step: 1 });
    await parallel(blurColumns, Math.ceil(width / COLUMNS_AT_ONCE), { ...plane, wrap: wraps(tile, "y") });
    return copy;
  };
  if (!weights) return blur(await compute({ map }, ({ inputs }) => inputs.map.at(), size));

  const sum = await blur(
    await compute({ map, weights }, ({ inputs }) => inputs.map.at().mul(inputs.weights.at()), size),
  );
  const total = await blur(await compute({ weights }, ({ inputs }) => inputs.weights.at(), size));
  return compute(
    { map, sum, total },
    ({ inputs: { map, sum, total } }) => total.at().gt(LEAST_WEIGHT).select(sum.at().div(total.at()), map.at()),
    size,
  );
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
