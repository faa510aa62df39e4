// Fades each band of detail across a cut over its own size. Fine detail then comes from one end only, and leaves no
// ghost. Burt and Adelson, "A multiresolution spline with application to image mosaics" (1983).
import { type Float, type FloatMap, gaussianBlur, lookup, type Pixel, type ToolboxContext } from "texmill/sdk";
import { boundedSigmas } from "./local-mean.js";
import { fadeBand } from "./seam-band.js";

/** The sigma of the fade for the finest detail, in pixels, and the factor from each band of detail to the next. */
const FINEST = 0.75;
const BAND_RATIO = 3;
/** From this sigma on, bands are smooth enough to be faded at a fraction of the size. */
const BROAD = 20;
const REDUCTION = 4;
/** A strip with fewer pixels is quick as it is. */
const LEAST_REDUCED = 1 << 17;

/** What the fine bands add to a hard cut, and the detail that is broader, unless the last band takes that. */
async function fadeFine(
  difference: FloatMap,
  path: Float32Array,
  sigmas: readonly number[],
  isLast: boolean,
  context: ToolboxContext,
) {
  const { width, height, tile, channels } = difference;
  const fade = context.createMap({ width, height, tile, channels });
  let rest = difference;
  for (const sigma of sigmas) {
    const finer = rest;
    const coarser =
      isLast && sigma === sigmas.at(-1)
        ? undefined
        : await gaussianBlur(context, finer, boundedSigmas(finer, 2 * sigma));
    const planes = Array.from({ length: channels }, (_, at) => ({
      finer: finer.channel(at),
      coarser: coarser?.channel(at),
      fade: fade.channel(at),
    }));
    await context.parallel(fadeBand, height, {
      width,
      height,
      path,
      wrap: tile === "y",
      sigmas: boundedSigmas(finer, sigma),
      planes,
    });
    context.discard(finer);
    rest = coarser ?? finer;
  }
  return { fade, rest };
}

/** Sums the bands of `detail`, each times its share of the far end. `steps` are the strip's pixels to one of its own. */
async function sumBroad(
  detail: FloatMap,
  sigmas: readonly number[],
  steps: readonly [x: number, y: number],
  sideOf: (pixel: Pixel) => Float,
  context: ToolboxContext,
): Promise<FloatMap> {
  const { compute } = context;
  const { width, height } = detail;
  const blur = (map: FloatMap, sigma: number, inPlace: boolean) =>
    gaussianBlur(context, map, boundedSigmas(map, sigma / steps[0], sigma / steps[1]), { inPlace });
  let rest = detail;
  let sum: FloatMap | undefined;
  for (const sigma of sigmas) {
    const mask = await blur(await compute({}, sideOf, detail), sigma, true);
    const [ends, values] = [new Float32Array(2 * height), mask.channel(0)];
    for (let y = 0; y < height; y++) {
      ends[2 * y] = values[y * width] as number;
      ends[2 * y + 1] = values[(y + 1) * width - 1] as number;
    }
    const coarser = sigma === sigmas.at(-1) ? undefined : await blur(rest, 2 * sigma, false);
    const [earlier, finer] = [sum, rest];
    sum = await compute(
      { mask, finer, earlier: earlier ?? finer, coarser: coarser ?? finer },
      ({ inputs, y }) => {
        // Every fade must be complete at both sides of the overlap.
        const [full, none] = [lookup(ends, y.mul(2)), lookup(ends, y.mul(2).add(1))];
        const share = inputs.mask.at().sub(none).div(full.sub(none).max(1e-6)).clamp();
        const band = inputs.finer.at().sub(coarser ? inputs.coarser.at() : 0);
        return band.mul(share).add(earlier ? inputs.earlier.at() : 0);
      },
      detail,
    );
    context.discard(mask, ...(earlier ? [earlier] : []), ...(finer === detail ? [] : [finer]));
    rest = coarser ?? detail;
  }
  return sum as FloatMap;
}

/**
 * What to add to a hard cut along `path`, where `difference` is the far end less the start, and is used up.
 * `parts` are the maps that it is a formula of.
 */
export async function fadeOf(
  difference: FloatMap,
  path: Float32Array,
  context: ToolboxContext,
): Promise<{ fade: FloatMap; parts: FloatMap[] }> {
  const { compute } = context;
  const { width, height, tile } = difference;
  const sigmas = [FINEST];
  for (let sigma = FINEST; sigma < width / 8; ) sigmas.push((sigma *= BAND_RATIO));
  const broad = sigmas.filter((sigma) => sigma >= BROAD);
  const { fade: fine, rest } = await fadeFine(
    difference,
    path,
    sigmas.slice(0, sigmas.length - broad.length),
    broad.length === 0,
    context,
  );
  if (broad.length === 0) return { fade: fine, parts: [fine] };

  // The outer pixels of both sizes agree, as a blur repeats them.
  const reduction = width * height < LEAST_REDUCED || height < 2 * BROAD ? 1 : REDUCTION;
  const size = { width: Math.ceil(width / reduction), height: Math.ceil(height / reduction), tile };
  const steps = [
    (width - 1) / (size.width - 1),
    tile === "y" || height === 1 ? height / size.height : (height - 1) / (size.height - 1),
  ] as const;
  const at = (position: Float, factor: number, side: number) => position.mul(factor).add(0.5).div(side);
  const small = await compute(
    { rest },
    ({ inputs, x, y }) => inputs.rest.sample(at(x, steps[0], width), at(y, steps[1], height)),
    size,
  );
  context.discard(rest);
  const coverage = ({ x, y }: Pixel) =>
    lookup(path, y.mul(steps[1]).round()).sub(0.5).div(steps[0]).sub(x).add(0.5).clamp();
  const sum = await sumBroad(small, broad, steps, coverage, context);

  // Enlarged alike, the broad bands and their sum cancel where the fade is complete. Both lie in one map, so that a pixel
  // samples only once: less the bands on the left, for the far end's side of the cut.
  const both = await compute(
    { small, sum },
    ({ inputs: { small, sum }, x, y }) => {
      const column = x.mod(size.width);
      return sum.pixel(column, y).sub(x.lt(size.width).select<number>(small.pixel(column, y), 0));
    },
    { ...size, width: 2 * size.width },
  );
  context.discard(small, sum);
  const fade = await compute(
    { fine, both },
    ({ inputs: { fine, both }, x, y }) => {
      const column = x.div(steps[0]).add(x.lt(lookup(path, y)).select(0, size.width));
      return fine.at().add(both.sample(at(column, 1, 2 * size.width), at(y, 1 / steps[1], size.height)));
    },
    { width, height, tile, store: false },
  );
  return { fade, parts: [fine, both] };
}
