import { type Description, definePlugin, type FloatMap, input, prop, type Size, unitNormal, wraps } from "texmill/sdk";
import { hasCoverage, LEAST_WEIGHT, unweight } from "./coverage.js";
import { limitsOf } from "./range.js";
import { reframe } from "./reframe.js";
import { type ResizeFilter, resampleRows, tapsOf } from "./resample.js";

function sizeOf(source: Description, size: Size | undefined, scale: number | undefined, corners: boolean): Size {
  if (size && scale !== undefined) throw new Error("It is given both size and scale. Remove one.");
  if (size) return size;
  if (scale === undefined) throw new Error("It needs a size, such as size=1024x1024, or a scale, such as scale=0.5.");
  const scaled = (side: number, axis: "x" | "y") =>
    corners
      ? Math.round((wraps(source.tile, axis) ? side : side - 1) * scale) + 1
      : Math.max(1, Math.round(side * scale));
  return { width: scaled(source.width, "x"), height: scaled(source.height, "y") };
}

/** Where a position on a side of `to` pixels lies on one of `from`, when the centres of their outer pixels agree. */
const aligned = (position: number, from: number, to: number, wrap: boolean) =>
  from > 1 && to > 1 ? 0.5 + ((position - 0.5) * (wrap ? from : from - 1)) / (to - 1) : (position * from) / to;

export default definePlugin({
  id: "resize",
  version: 1,
  description: "Changes a map's size, without aliasing or fringes.",
  family: "adjust",
  example: "sprite.png resize size=256x256",
  inputs: {
    source: input.any({
      decoded: true,
      description: "Colours mix in linear light, and normals keep length 1. Clear pixels count only in a data map.",
    }),
  },
  props: {
    size: prop.size({ optional: true, description: "The new size; on a sheet, of each cell." }),
    scale: prop.number({
      optional: true,
      min: 0.0001,
      max: 4096,
      slider: [0.125, 4],
      description: "A factor for both sides, in place of a size.",
    }),
    filter: prop.choice({
      choices: ["nearest", "bilinear", "cosine", "cubic", "area"],
      default: "cubic",
      description:
        "Cubic is sharpest, area is the exact mean of what each pixel covers, and nearest makes no new values.",
    }),
    alignCorners: prop.boolean({
      default: false,
      description:
        "Keeps the outer pixels on the edges, as terrain of 2^n+1 a side needs. " +
        "A tiling axis then ends with a copy of its first pixel, and no longer counts as tiling.",
    }),
  },
  output({ inputs: { source }, props }) {
    const size = sizeOf(source, props.size, props.scale, props.alignCorners);
    if (!props.alignCorners) return { ...size, georeference: true };
    const from = (x: number, y: number) =>
      [
        aligned(x, source.width, size.width, wraps(source.tile, "x")),
        aligned(y, source.height, size.height, wraps(source.tile, "y")),
      ] as const;
    return { ...size, tile: "none", georeference: reframe(source, size, from) };
  },
  tasks: { resampleRows },
  async process(context) {
    const { inputs, props, output, compute, createMap, parallel, progress } = context;
    const { source } = inputs;
    const { width, height, tile } = source;
    const corners = props.alignCorners;
    if (width === output.width && height === output.height && tile === output.tile) return source;

    const resample = async (map: FloatMap, filter: ResizeFilter, reflect = true) => {
      const across = tapsOf(filter, { from: width, to: output.width, wrap: wraps(tile, "x"), corners }, reflect);
      const down = tapsOf(filter, { from: height, to: output.height, wrap: wraps(tile, "y"), corners }, reflect);
      const result = createMap({ channels: map.channels });
      for (let channel = 0; channel < map.channels; channel++) {
        const planes = { source: map.channel(channel), result: result.channel(channel) };
        await parallel(resampleRows, output.height, { ...planes, sourceWidth: width, across, down });
        if (reflect) progress((channel + 1) / map.channels);
      }
      return result;
    };
    if (props.filter === "nearest") return resample(source, "nearest");

    const weighted = hasCoverage(source);
    const map = weighted
      ? await compute(
          inputs,
          ({ inputs: { source } }) => {
            const weight = source.alpha.at().max(LEAST_WEIGHT);
            return { value: source.at().mul(weight), alpha: weight };
          },
          { width, height },
        )
      : source;
    const overshoots = props.filter === "cubic" || corners;
    const [low, high] = overshoots ? await limitsOf(source, context) : [-Infinity, Infinity];
    const sums = await resample(map, props.filter);
    const safe = weighted && overshoots ? await resample(map, "bilinear", false) : sums;

    return compute(
      { sums, safe },
      ({ inputs: { sums, safe } }) => {
        const alpha = sums.alpha.at();
        const mean = weighted ? unweight(sums.at(), alpha, safe.at().div(safe.alpha.at())) : sums.at();
        const kept = weighted ? alpha.lt(2 * LEAST_WEIGHT).select(0, alpha.min(1)) : alpha.clamp();
        return {
          value: output.kind === "normal" ? unitNormal(mean.xyz) : mean.clamp(low, high),
          alpha: sums.hasAlpha ? kept : undefined,
        };
      },
      { store: false },
    );
  },
});
