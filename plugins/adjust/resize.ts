import { type Description, definePlugin, input, prop, type Size, wraps } from "texmill/sdk";
import { reframe } from "./reframe.js";
import { resampleRows } from "./resample.js";
import { resized } from "./resized.js";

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
  process: (context) => resized(context.inputs.source, context.props.filter, context.props.alignCorners, context),
});
