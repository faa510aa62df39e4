// What the functions that turn one map into another have in common.
import type { FloatMap } from "../maps.js";
import type { ToolboxContext } from "./context.js";

export interface FilterOptions {
  /** Writes the result over the given map, which saves a copy. By default that map is left as it is. */
  readonly inPlace?: boolean | undefined;
  /** Is told how far the work has come, from 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** The map that a filter may write to: the given one, or a copy with the same size, kind and tiling. */
export async function targetOf<N extends number>(
  { compute }: ToolboxContext,
  map: FloatMap<N>,
  { inPlace }: FilterOptions,
): Promise<FloatMap<N>> {
  if (inPlace) return map;
  const copy = await compute(
    { map },
    ({ inputs: { map } }) => ({ value: map.at(), alpha: map.hasAlpha ? map.alpha.at() : undefined }),
    map,
  );
  return copy as FloatMap<N>;
}

/** The channels of a map without alpha. */
export const planesOf = (map: FloatMap): Float32Array[] =>
  Array.from({ length: map.components }, (_, index) => map.channel(index));

export function checkAmount(name: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) {
    throw new RangeError(`The ${name} must be a finite number of 0 or more, but it is ${value}.`);
  }
}
