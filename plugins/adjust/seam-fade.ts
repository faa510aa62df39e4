// Fades each band of detail across a cut over its own size. Fine detail then comes from one end only, and leaves no
// ghost. Burt and Adelson, "A multiresolution spline with application to image mosaics" (1983).
import { type Float, type FloatMap, gaussianBlur, lookup, type Pixel, type ToolboxContext } from "texmill/sdk";
import { boundedSigmas } from "./local-mean.js";

/** The sigma of the fade for the finest detail, in pixels, and the factor from each band of detail to the next. */
const FINEST = 0.75;
const BAND_RATIO = 3;
/** From this sigma on, bands are smooth enough to be faded at a fraction of the size. */
const BROAD = 20;
const REDUCTION = 4;
/** A strip with fewer pixels is quick as it is. */
const LEAST_REDUCED = 1 << 17;

/** A strip, or a smaller copy of it. */
interface Level {
  /** The strip's pixels from one of its own to the next. */
  readonly steps: readonly [x: number, y: number];
  /** 1 before the cut, and 0 after it. */
  sideOf(pixel: Pixel): Float;
}

/** Sums the bands of `detail`, each times its share of the far end. `rest` is what is broader, unless the last takes that. */
async function addBands(
  detail: FloatMap,
  sigmas: readonly number[],
  isLast: boolean,
  { steps, sideOf }: Level,
  context: ToolboxContext,
): Promise<{ sum: FloatMap; rest: FloatMap }> {
  const { compute } = context;
  const { width, height } = detail;
  const blur = (map: FloatMap, sigma: number, inPlace: boolean) =>
    gaussianBlur(context, map, boundedSigmas(map, sigma / steps[0], sigma / steps[1]), { inPlace });
  let rest = detail;
  let sum: FloatMap | undefined;
  for (const sigma of sigmas) {
    const mask = await blur(await compute({}, sideOf, detail), sigma, true);
    const ends = new Float32Array(2 * height);
    const values = mask.channel(0);
    for (let y = 0; y < height; y++)
      ends.set([values[y * width] as number, values[(y + 1) * width - 1] as number], 2 * y);
    const coarser = isLast && sigma === sigmas.at(-1) ? undefined : await blur(rest, 2 * sigma, false);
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
  return { sum: sum as FloatMap, rest };
}

/** What to add to a hard cut along `path`, where `difference` is the far end less the start. */
export async function fadeOf(
  difference: FloatMap,
  path: Float32Array,
  isExact: boolean,
  context: ToolboxContext,
): Promise<FloatMap> {
  const { compute } = context;
  const { width, height, tile } = difference;
  const sigmas = [FINEST];
  for (let sigma = FINEST; sigma < width / 8; ) sigmas.push((sigma *= BAND_RATIO));
  const broad =
    isExact || width * height < LEAST_REDUCED || height < 2 * BROAD ? [] : sigmas.filter((sigma) => sigma >= BROAD);
  const sideOf = ({ x, y }: Pixel) => x.lt(lookup(path, y)).select(1, 0);
  const fine = sigmas.slice(0, sigmas.length - broad.length);
  const { sum, rest } = await addBands(difference, fine, broad.length === 0, { steps: [1, 1], sideOf }, context);
  if (broad.length === 0) {
    const fade = await compute(
      { sum, difference },
      (pixel) => pixel.inputs.sum.at().sub(pixel.inputs.difference.at().mul(sideOf(pixel))),
      difference,
    );
    context.discard(sum);
    return fade;
  }

  // The outer pixels of both sizes agree, as a blur repeats them.
  const size = { width: Math.ceil(width / REDUCTION), height: Math.ceil(height / REDUCTION), tile };
  const steps = [
    (width - 1) / (size.width - 1),
    tile === "y" ? height / size.height : (height - 1) / (size.height - 1),
  ] as const;
  const at = (position: Float, factor: number, side: number) => position.mul(factor).add(0.5).div(side);
  const small = await compute(
    { rest },
    ({ inputs, x, y }) => inputs.rest.sample(at(x, steps[0], width), at(y, steps[1], height)),
    size,
  );
  const coverage = ({ x, y }: Pixel) =>
    lookup(path, y.mul(steps[1]).round()).sub(0.5).div(steps[0]).sub(x).add(0.5).clamp();
  const { sum: smallSum } = await addBands(small, broad, true, { steps, sideOf: coverage }, context);
  const fade = await compute(
    { sum, difference, rest, small, smallSum },
    (pixel) => {
      const { sum, difference, rest, small, smallSum } = pixel.inputs;
      const [u, v] = [at(pixel.x, 1 / steps[0], size.width), at(pixel.y, 1 / steps[1], size.height)];
      // Enlarged alike, the broad bands and their sum cancel where the fade is complete.
      const whole = difference.at().sub(rest.at()).add(small.sample(u, v));
      return sum
        .at()
        .add(smallSum.sample(u, v))
        .sub(whole.mul(sideOf(pixel)));
    },
    difference,
  );
  context.discard(sum, rest, small, smallSum);
  return fade;
}
