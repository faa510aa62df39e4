// Makes one axis of a map wrap, by laying its far end over its start and cutting between them.
// The overlap is worked on as a strip of its own, whose rows are the lines that cross the seam.
import { type FloatMap, type Tile, type ToolboxContext, wraps } from "texmill/sdk";
import { hasCoverage } from "./coverage.js";
import { blurInPlace } from "./local-mean.js";
import { copyEnds, joinRows, LINES_AT_ONCE } from "./seam-copy.js";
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

/** The far end less the start, with the weight that the difference has as alpha; and the same for alpha, if there is any. */
async function differenceOf(map: FloatMap, { axis, overlap }: Seam, context: ToolboxContext) {
  const { width, height, channels, kind } = map;
  const tile: Tile = wraps(map.tile, axis === "x" ? "y" : "x") ? "y" : "none";
  const strip = { width: overlap, height: axis === "x" ? height : width, tile };
  const ends = {
    start: context.createMap({ ...strip, channels, kind }),
    end: context.createMap({ ...strip, channels, kind }),
  };
  for (let channel = 0; channel < channels; channel++) {
    const planes = { values: map.channel(channel), start: ends.start.channel(channel), end: ends.end.channel(channel) };
    await context.parallel(copyEnds, Math.ceil(strip.height / LINES_AT_ONCE), {
      ...planes,
      width,
      height,
      axis,
      overlap,
    });
  }
  const whole = await context.compute(
    ends,
    ({ inputs: { start, end } }) => {
      const difference = end.at().sub(start.at());
      if (!hasCoverage(start)) return difference;
      const weight = end.alpha.at().min(start.alpha.at());
      return { value: difference.mul(weight), alpha: weight };
    },
    strip,
  );
  const outline =
    map.alpha &&
    (await context.compute(ends, ({ inputs: { start, end } }) => end.alpha.at().sub(start.alpha.at()), strip));
  context.discard(ends.start, ends.end);
  return { whole, outline };
}

function sumRows(values: Float32Array, sums: Float32Array): void {
  const width = values.length / sums.length;
  for (let y = 0; y < sums.length; y++) {
    let sum = 0;
    for (let at = y * width; at < (y + 1) * width; at++) sum = Math.fround(sum + (values[at] as number));
    sums[y] = sum;
  }
}

/** For each line, the broad part of the difference between the ends: a map one pixel wide. */
async function lightingOf(difference: FloatMap, { equalize }: Seam, context: ToolboxContext): Promise<FloatMap> {
  const { width, height, tile } = difference;
  if (!equalize) return context.createMap({ channels: difference.components, width: 1, height, tile });
  const sums = context.createMap({ channels: difference.components + 1, width: 1, height, tile });
  sums.alpha?.fill(width);
  for (let channel = 0; channel < difference.channels; channel++)
    sumRows(difference.channel(channel), sums.channel(channel));
  // A blur repeats the outer lines without end, and one line says nothing of the lighting.
  for (let channel = 0; tile === "none" && height > 2 && channel < sums.channels; channel++) {
    sums.channel(channel).fill(0, 0, 1).fill(0, -1);
  }
  await blurInPlace(sums, LIGHTING_SHARE * height, context);
  return context.compute({ sums }, ({ inputs: { sums } }) => sums.at().div(sums.alpha.at().max(1e-3 * width)), sums);
}

/** What is left of the difference between the ends once the lighting is evened out, and that lighting. */
export async function compare(map: FloatMap, seam: Seam, context: ToolboxContext) {
  const { whole, outline } = await differenceOf(map, seam, context);
  const lighting = await lightingOf(whole, seam, context);
  const difference = await context.compute(
    { whole, lighting },
    ({ inputs: { whole, lighting }, y }) => whole.at().sub(lighting.pixel(0, y).mul(whole.alpha.at())),
    whole,
  );
  context.discard(whole);
  return { map, seam, difference, lighting, outline };
}

type Ends = Awaited<ReturnType<typeof compare>>;

/** For each line, where the far end gives way to the start. */
export async function cutOf({ seam, difference, outline }: Ends, context: ToolboxContext): Promise<Float32Array> {
  const { width, height, tile } = difference;
  const costs = await context.compute(
    { difference, outline: outline ?? difference },
    ({ inputs }) => {
      const squares = inputs.difference.at().dot(inputs.difference.at());
      return outline ? squares.add(inputs.outline.at().dot(inputs.outline.at())) : squares;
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

async function joinValues(ends: Ends, path: Float32Array, context: ToolboxContext): Promise<FloatMap> {
  const { map, seam, difference, lighting } = ends;
  const { axis, overlap } = seam;
  const { width, height, channels, components } = map;
  const fade = await fadeOf(difference, path, seam.isExact, context);
  const size = axis === "x" ? { width: width - overlap, height } : { width, height: height - overlap };
  const joined = context.createMap({ ...size, channels, tile: difference.tile === "y" ? "xy" : axis });
  const shape = { width, height, axis, overlap, path, coverage: hasCoverage(map) ? map.alpha : undefined };
  for (let channel = 0; channel < channels; channel++) {
    const change =
      channel < components ? { fade: fade.channel(channel), lighting: lighting.channel(channel) } : undefined;
    const planes = { values: map.channel(channel), joined: joined.channel(channel) };
    await context.parallel(joinRows, size.height, { ...shape, ...planes, change });
  }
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
