// What the brushes do to the pixels under a footprint.
import { type FloatMap, gaussianBlur, type ToolboxContext, wraps } from "texmill/sdk";
import type { Footprint } from "./footprint.js";

/** A channel's new value, from the pixel's index in the map and in the footprint. */
export type Target = (pixel: number, own: number) => number;

export const planesOf = (map: FloatMap) => Array.from({ length: map.components }, (_, index) => map.channel(index));

function eachCovered(
  { width, height, columns, rows, coverage }: Footprint,
  visit: (pixel: number, own: number) => void,
) {
  for (let row = 0, own = 0; row < height; row++)
    for (let column = 0; column < width; column++, own++)
      if (coverage[own] !== 0) visit((rows[row] as number) + (columns[column] as number), own);
}

/** Stores a vector at length 1. One of no length becomes flat. */
function storeUnit([xs, ys, zs]: readonly Float32Array[], pixel: number, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z);
  (xs as Float32Array)[pixel] = length > 0 ? x / length : 0;
  (ys as Float32Array)[pixel] = length > 0 ? y / length : 0;
  (zs as Float32Array)[pixel] = length > 0 ? z / length : 1;
}

/** Moves each channel towards its target, by the coverage times `strength`. */
export function blend(map: FloatMap, footprint: Footprint, strength: number, targets: readonly Target[]): void {
  const planes = planesOf(map);
  for (const [channel, plane] of planes.entries()) {
    const target = targets[channel] as Target;
    eachCovered(footprint, (pixel, own) => {
      const share = strength * (footprint.coverage[own] as number);
      plane[pixel] = (plane[pixel] as number) * (1 - share) + target(pixel, own) * share;
    });
  }
  if (map.kind !== "normal") return;
  const [xs, ys, zs] = planes as [Float32Array, Float32Array, Float32Array];
  eachCovered(footprint, (at) => storeUnit(planes, at, xs[at] as number, ys[at] as number, zs[at] as number));
}

export function lift(map: FloatMap, footprint: Footprint, amount: number): void {
  for (const plane of planesOf(map)) {
    eachCovered(footprint, (pixel, own) => {
      plane[pixel] = (plane[pixel] as number) + amount * (footprint.coverage[own] as number);
    });
  }
}

/** Adds to normals the slopes of a ridge that is `pixels` high. The footprint needs a margin of 1. */
export function lean(map: FloatMap, { width, height, tile, columns, rows, coverage }: Footprint, pixels: number): void {
  const planes = planesOf(map);
  const [xs, ys, zs] = planes as [Float32Array, Float32Array, Float32Array];
  const beside = (count: number, wrap: boolean) => (at: number) =>
    at >= 0 && at < count ? at : wrap ? (at + count) % count : Math.max(0, at - 1);
  const [columnAt, rowAt] = [beside(width, wraps(tile, "x")), beside(height, wraps(tile, "y"))];
  const read = (column: number, row: number) => coverage[rowAt(row) * width + columnAt(column)] as number;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const right = read(column + 1, row) - read(column - 1, row);
      const down = read(column, row + 1) - read(column, row - 1);
      if (right === 0 && down === 0) continue;
      const at = (rows[row] as number) + (columns[column] as number);
      const z = zs[at] as number;
      storeUnit(
        planes,
        at,
        (xs[at] as number) - (z * right * pixels) / 2,
        (ys[at] as number) + (z * down * pixels) / 2,
        z,
      );
    }
  }
}

/** A clear pixel counts only where all around it are clear too. */
const weightAt = (alpha: Float32Array | undefined, pixel: number) =>
  alpha ? Math.max(1e-3, alpha[pixel] as number) : 1;

/** The mean of each channel under a footprint, unless it covers nothing. */
export function meansUnder(map: FloatMap, footprint: Footprint | undefined): number[] | undefined {
  if (!footprint?.coverage.some((share) => share > 0)) return undefined;
  const { alpha } = map;
  return planesOf(map).map((plane) => {
    let [sum, total] = [0, 0];
    eachCovered(footprint, (pixel, own) => {
      const weight = (footprint.coverage[own] as number) * weightAt(alpha, pixel);
      sum += weight * (plane[pixel] as number);
      total += weight;
    });
    return sum / total;
  });
}

/** Blends towards a Gaussian blur. The footprint needs a margin of three times `sigma`. */
export async function smooth(
  context: ToolboxContext,
  map: FloatMap,
  footprint: Footprint,
  strength: number,
  sigma: number,
) {
  const { width, height, tile, columns, rows } = footprint;
  const { alpha } = map;
  const window = context.createMap({ width, height, tile, kind: "data", channels: map.channels });
  for (let channel = 0; channel < map.channels; channel++) {
    const [from, to] = [channel < map.components ? map.channel(channel) : undefined, window.channel(channel)];
    for (let row = 0, own = 0; row < height; row++) {
      for (let column = 0; column < width; column++, own++) {
        const pixel = (rows[row] as number) + (columns[column] as number);
        to[own] = weightAt(alpha, pixel) * (from ? (from[pixel] as number) : 1);
      }
    }
  }
  await gaussianBlur(context, window, sigma, { inPlace: true, keepAlpha: false });
  const weights = window.alpha;
  const targets = planesOf(window).map(
    (plane): Target =>
      (_, own) =>
        (plane[own] as number) / (weights?.[own] ?? 1),
  );
  blend(map, footprint, strength, targets);
  context.discard(window);
}
