// Makes one axis of a map wrap, by laying its far end over its start and cutting between them.
// The overlap is worked on as a strip of its own, whose rows are the lines that cross the seam.
import {
  type Float,
  type FloatMap,
  lookup,
  loop,
  type Sampler,
  type Tile,
  type ToolboxContext,
  type Vector,
  wraps,
} from "texmill/sdk";
import { hasCoverage } from "./coverage.js";
import { blurInPlace } from "./local-mean.js";
import { fadeOf } from "./seam-fade.js";
import { findCut } from "./seam-search.js";

export interface Seam {
  readonly axis: "x" | "y";
  readonly overlap: number;
  readonly equalize: boolean;
  /** Whether another cut is chosen from the result. The least change to it could send that cut another way. */
  readonly isExact: boolean;
}

/** Lighting is whatever difference between the ends lasts for about this share of the seam. */
const LIGHTING_SHARE = 0.12;

function layOut(map: FloatMap, { axis, overlap }: Seam) {
  const [count, lines] = axis === "x" ? [map.width, map.height] : [map.height, map.width];
  const closed = wraps(map.tile, axis === "x" ? "y" : "x");
  const read = <N extends number>(source: Sampler<N>, along: Float, line: Float): Vector<N> =>
    axis === "x" ? source.pixel(along, line) : source.pixel(line, along);
  const strip = { width: overlap, height: lines, tile: (closed ? "y" : "none") as Tile };
  return { count, period: count - overlap, closed, read, strip };
}

/** The far end less the start, with the weight that the difference has as alpha. */
function differenceOf(map: FloatMap, seam: Seam, { compute }: ToolboxContext): Promise<FloatMap> {
  const { period, read, strip } = layOut(map, seam);
  return compute(
    { map },
    ({ inputs: { map }, x, y }) => {
      const difference = read(map, x.add(period), y).sub(read(map, x, y));
      if (!hasCoverage(map)) return { value: difference, alpha: 1 };
      const weight = read(map.alpha, x.add(period), y).min(read(map.alpha, x, y));
      return { value: difference.mul(weight), alpha: weight };
    },
    strip,
  );
}

/** For each line, the broad part of the difference between the ends: a map one pixel wide. */
async function lightingOf(difference: FloatMap, { equalize }: Seam, context: ToolboxContext): Promise<FloatMap> {
  const { width, height, tile } = difference;
  if (!equalize) return context.createMap({ channels: difference.components, width: 1, height, tile });
  const sums = await context.compute(
    { difference },
    ({ inputs: { difference }, y }) =>
      loop(width, { value: difference.pixel(0, y).mul(0), alpha: 0 }, ({ value, alpha }, x) => ({
        value: value.add(difference.pixel(x, y)),
        alpha: alpha.add(difference.alpha.pixel(x, y)),
      })),
    { width: 1, height, tile },
  );
  // A blur repeats the outer lines without end, and one line says nothing of the lighting.
  for (let channel = 0; tile === "none" && height > 2 && channel < sums.channels; channel++) {
    sums.channel(channel).fill(0, 0, 1).fill(0, -1);
  }
  await blurInPlace(sums, LIGHTING_SHARE * height, context);
  return context.compute({ sums }, ({ inputs: { sums } }) => sums.at().div(sums.alpha.at().max(1e-3 * width)), sums);
}

/** What is left of the difference between the ends once the lighting is evened out, and that lighting. */
export async function compare(map: FloatMap, seam: Seam, context: ToolboxContext) {
  const whole = await differenceOf(map, seam, context);
  const lighting = await lightingOf(whole, seam, context);
  const difference = await context.compute(
    { whole, lighting },
    ({ inputs: { whole, lighting }, y }) => whole.at().sub(lighting.pixel(0, y).mul(whole.alpha.at())),
    whole,
  );
  context.discard(whole);
  return { map, seam, difference, lighting };
}

type Ends = Awaited<ReturnType<typeof compare>>;

/** For each line, where the far end gives way to the start. */
export async function cutOf({ map: guide, seam, difference }: Ends, context: ToolboxContext): Promise<Float32Array> {
  const { period, closed, read, strip } = layOut(guide, seam);
  const costs = await context.compute(
    { difference, guide },
    ({ inputs: { difference, guide }, x, y }) => {
      const outline = read(guide.alpha, x.add(period), y).sub(read(guide.alpha, x, y));
      return difference.at().dot(difference.at()).add(outline.mul(outline));
    },
    strip,
  );
  // The cut should run through areas that agree, and not thread between pixels that happen to.
  await blurInPlace(costs, 1 + seam.overlap / 100, context);
  const path = context.createMap({ channels: 1, width: 1, height: strip.height }).channel(0);
  await context.parallel(findCut, 1, {
    costs: costs.channel(0),
    width: strip.width,
    height: strip.height,
    closed,
    path,
  });
  context.discard(costs);
  return path;
}

async function joinValues(ends: Ends, path: Float32Array, context: ToolboxContext): Promise<FloatMap> {
  const { map, seam, difference, lighting } = ends;
  const { axis, overlap } = seam;
  const { count, period, closed, read } = layOut(map, seam);
  const fade = await fadeOf(difference, path, seam.isExact, context);
  const size = axis === "x" ? { width: period, height: map.height } : { width: map.width, height: period };

  const joined = await context.compute(
    { map, lighting, fade },
    ({ inputs: { map, lighting, fade }, x, y }) => {
      const [along, line] = axis === "x" ? [x, y] : [y, x];
      const from = along.lt(lookup(path, line)).select(along.add(period), along);
      // Lighting is taken out as a slope across the whole map, where a fade would leave a band.
      const tilt = lighting.pixel(0, line).mul(from.sub((count - 1) / 2).div(period));
      const change = along.lt(overlap).select<number>(fade.pixel(along, line), 0).sub(tilt);
      const alpha = read(map.alpha, from, line);
      const seen = hasCoverage(map) ? alpha.gt(0).select<number>(change, 0) : change;
      return { value: read(map, from, line).add(seen), alpha: map.hasAlpha ? alpha : undefined };
    },
    { ...size, tile: closed ? "xy" : axis },
  );
  context.discard(fade);
  return joined;
}

/** The map less its overlap, joined along `path`. An outline is only cut, since a fade would show through it. */
export async function join(ends: Ends, path: Float32Array, context: ToolboxContext): Promise<FloatMap> {
  const { map, seam } = ends;
  const values = await joinValues(ends, path, context);
  if (!map.alpha || hasCoverage(map)) return values;
  const fourth = await context.compute({ map }, ({ inputs }) => inputs.map.alpha.at(), map);
  return context.compute(
    { values, fourth: await joinValues(await compare(fourth, seam, context), path, context) },
    ({ inputs }) => ({ value: inputs.values.at(), alpha: inputs.fourth.at().x.clamp() }),
    values,
  );
}
