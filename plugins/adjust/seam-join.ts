// Makes one axis of a map wrap, by laying its far end over its start and cutting between them.
// The overlap is worked on as a strip of its own, whose rows are the lines that cross the seam.
import { type FloatMap, lookup, type Task, type Tile, type ToolboxContext, wraps } from "texmill/sdk";
import { hasCoverage } from "./coverage.js";
import { blurInPlace } from "./local-mean.js";
import { copyMiddle, copyStrip, LINES_AT_ONCE, tiltOf } from "./seam-copy.js";
import { fadeOf } from "./seam-fade.js";
import { findCut } from "./seam-search.js";

export interface Seam {
  readonly axis: "x" | "y";
  readonly overlap: number;
  readonly equalize: boolean;
}

/** Lighting is whatever difference between the ends lasts for about this share of the seam. */
const LIGHTING_SHARE = 0.12;

/** Copies a strip out of a map, from `start` along its lines on, or with `isWritten` into it. */
async function copy(
  map: FloatMap,
  strip: FloatMap,
  { axis, overlap }: Seam,
  start: number,
  isWritten: boolean,
  context: ToolboxContext,
) {
  for (let channel = 0; channel < map.channels; channel++) {
    const planes = { values: map.channel(channel), strip: strip.channel(channel) };
    const shape = { width: map.width, height: map.height, axis, overlap, start, isWritten };
    await context.parallel(copyStrip, Math.ceil(strip.height / LINES_AT_ONCE), { ...planes, ...shape });
  }
}

async function stripsOf(map: FloatMap, seam: Seam, context: ToolboxContext) {
  const { width, height, channels, kind } = map;
  const [count, lines, other] = seam.axis === "x" ? ([width, height, "y"] as const) : ([height, width, "x"] as const);
  const tile: Tile = wraps(map.tile, other) ? "y" : "none";
  const stripAt = async (start: number) => {
    const strip = context.createMap({ width: seam.overlap, height: lines, tile, channels, kind });
    await copy(map, strip, seam, start, false, context);
    return strip;
  };
  return { start: await stripAt(0), end: await stripAt(count - seam.overlap) };
}

export const sumLines: Task<{ values: Float32Array; sums: Float32Array }> = ({ values, sums }, from, to) => {
  const width = values.length / sums.length;
  for (let y = from; y < to; y++) {
    let sum = 0;
    for (let at = y * width; at < (y + 1) * width; at++) sum = Math.fround(sum + (values[at] as number));
    sums[y] = sum;
  }
};

/** For each line, the broad part of the difference between the ends: a map one pixel wide. */
async function lightingOf(difference: FloatMap, { equalize }: Seam, context: ToolboxContext): Promise<FloatMap> {
  const { width, height, tile } = difference;
  if (!equalize) return context.createMap({ channels: difference.components, width: 1, height, tile });
  const sums = context.createMap({ channels: difference.components + 1, width: 1, height, tile });
  sums.alpha?.fill(width);
  for (let channel = 0; channel < difference.channels; channel++)
    await context.parallel(sumLines, height, { values: difference.channel(channel), sums: sums.channel(channel) });
  // A blur repeats the outer lines without end, and one line says nothing of the lighting.
  for (let channel = 0; tile === "none" && height > 2 && channel < sums.channels; channel++) {
    sums.channel(channel).fill(0, 0, 1).fill(0, -1);
  }
  await blurInPlace(sums, LIGHTING_SHARE * height, context);
  return context.compute({ sums }, ({ inputs: { sums } }) => sums.at().div(sums.alpha.at().max(1e-3 * width)), sums);
}

/** What is left of the difference between the ends once the lighting is evened out, and that lighting. */
export async function compare(map: FloatMap, seam: Seam, context: ToolboxContext) {
  const strips = await stripsOf(map, seam, context);
  // The far end less the start, with the weight that the difference has as alpha.
  const whole = await context.compute(
    strips,
    ({ inputs: { start, end } }) => {
      const difference = end.at().sub(start.at());
      if (!hasCoverage(start)) return difference;
      const weight = end.alpha.at().min(start.alpha.at());
      return { value: difference.mul(weight), alpha: weight };
    },
    { ...strips.start, kind: undefined },
  );
  const lighting = await lightingOf(whole, seam, context);
  const difference = await context.compute(
    { whole, lighting },
    ({ inputs: { whole, lighting }, y }) => whole.at().sub(lighting.pixel(0, y).mul(whole.alpha.at())),
    whole,
  );
  context.discard(whole);
  return { map, seam, difference, lighting, strips };
}

type Ends = Awaited<ReturnType<typeof compare>>;

/** For each line, where the far end gives way to the start. */
export async function cutOf({ seam, difference, strips }: Ends, context: ToolboxContext): Promise<Float32Array> {
  const { width, height, tile } = difference;
  const costs = await context.compute(
    { difference, ...strips },
    ({ inputs: { difference, start, end } }) => {
      const [squares, outline] = [difference.at().dot(difference.at()), end.alpha.at().sub(start.alpha.at())];
      return start.hasAlpha ? squares.add(outline.mul(outline)) : squares;
    },
    difference,
  );
  // The cut should run through areas that agree, and not thread between pixels that happen to.
  await blurInPlace(costs, 1 + seam.overlap / 100, context);
  const path = context.createMap({ channels: 1, width: 1, height }).channel(0);
  await context.parallel(findCut, 1, { costs: costs.channel(0), width, height, closed: tile === "y", path });
  context.discard(costs);
  return path;
}

/** It uses up the strips and their difference. */
async function joinValues(ends: Ends, path: Float32Array, context: ToolboxContext): Promise<FloatMap> {
  const { map, seam, difference, lighting, strips } = ends;
  const { axis, overlap } = seam;
  const { width, height, channels, components } = map;
  const { middle, period } = tiltOf(axis === "x" ? width : height, overlap);
  const { fade, parts } = await fadeOf(difference, path, context);
  const strip = await context.compute(
    { ...strips, fade, lighting },
    ({ inputs: { start, end, fade, lighting }, x, y }) => {
      const isFar = x.lt(lookup(path, y));
      const [value, alpha] = [
        isFar.select<number>(end.at(), start.at()),
        isFar.select(end.alpha.at(), start.alpha.at()),
      ];
      const share = x.add(isFar.select(period, 0)).sub(middle).div(period);
      const changed = value.add(fade.at().sub(lighting.pixel(0, y).mul(share)));
      return {
        value: hasCoverage(start) ? alpha.gt(0).select<number>(changed, value) : changed,
        alpha: start.hasAlpha ? alpha : undefined,
      };
    },
    fade,
  );
  context.discard(...parts, strips.start, strips.end);

  const size = axis === "x" ? { width: period, height } : { width, height: period };
  const joined = context.createMap({ ...size, channels, tile: difference.tile === "y" ? "xy" : axis });
  const shape = { width, height, axis, overlap, coverage: hasCoverage(map) ? map.alpha : undefined };
  for (let channel = 0; channel < channels; channel++) {
    const planes = { values: map.channel(channel), joined: joined.channel(channel) };
    const own = channel < components ? lighting.channel(channel) : undefined;
    await context.parallel(copyMiddle, size.height, { ...shape, ...planes, lighting: own });
  }
  await copy(joined, strip, seam, 0, true, context);
  context.discard(strip);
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
