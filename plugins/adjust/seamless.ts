import {
  definePlugin,
  type FloatMap,
  input,
  linearToSrgb,
  type ProcessContext,
  prop,
  type Size,
  scaleNormal,
  srgbToLinear,
  type Tile,
  type Vector,
  wraps,
} from "texmill/sdk";
import { limitsOf } from "./range.js";
import { resampleRows } from "./resample.js";
import { resized } from "./resized.js";
import { fadeBand } from "./seam-band.js";
import { copyMiddle, copyStrip } from "./seam-copy.js";
import { compare, cutOf, join, sumLines } from "./seam-join.js";
import { bestOverlap, compareLines, findCut, scoreOverlaps } from "./seam-search.js";

type Axis = "x" | "y";
const AXES = ["x", "y"] as const;

const sideOf = ({ width, height }: Size, axis: Axis) => (axis === "x" ? width : height);

/** A share of a side in pixels. The two ends may meet in the middle, but not pass each other. */
const pixelsOf = (share: number, side: number) => Math.min(side >> 1, Math.max(2, Math.round(share * side)));

/** The overlap, from a third to twice the one asked for, at which a pattern such as bricks lines up with itself. */
async function matchOverlap(
  guide: FloatMap,
  axis: Axis,
  share: number,
  preferred: number,
  context: Pick<ProcessContext, "createArray" | "parallel">,
): Promise<number> {
  const count = sideOf(guide, axis);
  const [least, most] = [pixelsOf(share / 3, count), pixelsOf(2 * share, count)];
  return bestOverlap(await scoreOverlaps(guide, axis, least, most, context), least, pixelsOf(preferred, count));
}

export default definePlugin({
  id: "seamless",
  version: 1,
  description: "Makes a map tile, by overlapping its opposite edges and cutting where they agree.",
  family: "adjust",
  example: "color.png transform crop=10,10,230,230 seamless overlap=0.25 transform crop=0,0,460,460",
  inputs: {
    source: input.any({ decoded: true, description: "Any kind of map. An axis that tiles already is left alone." }),
    guide: input.data({
      components: "all",
      optional: true,
      description:
        "The map to choose the cuts by. Give every map of a material the same one, so that they still match.",
    }),
  },
  props: {
    tile: prop.choice({ choices: ["x", "y", "xy"], default: "xy", description: "The axes to make wrap." }),
    overlap: prop.number({
      default: 0.15,
      min: 0.01,
      max: 0.5,
      description:
        "The share of each side to give up. With keepSize, the best match from a third to twice this is used.",
    }),
    keepSize: prop.boolean({
      default: true,
      description: "Stretches the result back to the source's size. Otherwise it is smaller, and is not resampled.",
    }),
    equalize: prop.boolean({
      default: true,
      description: "Removes a drift in light or height from one side to the other, which would repeat as bands.",
    }),
  },
  space: "srgb",
  output({ inputs: { source }, props }) {
    const sideAfter = (axis: Axis) => {
      const side = sideOf(source, axis);
      const shrinks = !props.keepSize && wraps(props.tile, axis) && !wraps(source.tile, axis);
      return shrinks ? side - pixelsOf(props.overlap, side) : side;
    };
    const tile = AXES.filter((axis) => wraps(props.tile, axis) || wraps(source.tile, axis)).join("") as Tile;
    return { width: sideAfter("x"), height: sideAfter("y"), tile, georeference: false };
  },
  tasks: { compareLines, findCut, fadeBand, copyStrip, copyMiddle, sumLines, resampleRows },
  async process(context) {
    const { inputs, props, output, compute, note, progress } = context;
    const { source } = inputs;
    const open = AXES.filter((axis) => wraps(props.tile, axis) && !wraps(source.tile, axis));
    if (open.length === 0) note(`It tiles already, as tile=${source.tile}. Read it with tile=none to join it anyway.`);
    const axes = open.filter((axis) => sideOf(source, axis) > 1);
    if (axes.length === 0) return source;

    const [low, high] = await limitsOf(source, context);
    let map: FloatMap = source;
    // The guide is joined like the source, whichever axes it tiles on itself.
    let guide: FloatMap | undefined =
      inputs.guide &&
      (await compute(
        { guide: inputs.guide },
        ({ inputs: { guide } }) => ({ value: guide.at(), alpha: guide.hasAlpha ? guide.alpha.at() : undefined }),
        { ...source, kind: "color" },
      ));
    let preferred = props.overlap;
    for (const [index, axis] of axes.entries()) {
      const overlap = props.keepSize
        ? await matchOverlap(guide ?? map, axis, props.overlap, preferred, context)
        : pixelsOf(props.overlap, sideOf(source, axis));
      // Where the second axis gives up the same share, stretching keeps shapes true.
      preferred = overlap / sideOf(source, axis);
      const seam = { axis, overlap, equalize: props.equalize };
      const ends = await compare(guide ?? map, seam, context);
      const path = await cutOf(ends, context);
      const unjoined = map;
      map = await join(guide ? await compare(map, seam, context) : ends, path, context);
      context.discard(unjoined);
      if (guide && index + 1 < axes.length) guide = await join(ends, path, context);
      progress((index + 1) / (axes.length + 1));
    }

    const changed = (source: FloatMap, change: (value: Vector) => Vector, store: boolean) =>
      compute(
        { source },
        ({ inputs: { source } }) => ({
          value: change(source.at()),
          alpha: source.hasAlpha ? source.alpha.at() : undefined,
        }),
        { ...source, store },
      );
    const limited = (value: Vector) => (output.kind === "normal" ? scaleNormal(value.xyz, 1) : value.clamp(low, high));
    if (!props.keepSize) return changed(map, limited, false);
    note(`The ${map.width}x${map.height} pixels left after the overlap were stretched to the source's size.`);
    // Running the plugin resize would hold this map, its copy and the result at once.
    const isColor = output.kind === "color";
    const joined = await changed(map, (value) => (isColor ? srgbToLinear(limited(value)) : limited(value)), true);
    context.discard(map);
    const stretched = await resized(joined, "cubic", false, { ...context, progress() {} });
    return isColor ? changed(stretched, linearToSrgb, false) : stretched;
  },
});
