import {
  type Color,
  commonProps,
  definePlugin,
  type Float,
  float,
  input,
  mix,
  prop,
  type Size,
  type Tile,
  type Vec4,
  vec3,
  vec4,
} from "texmill/sdk";
import { dashes, parseDashes, periodOf, stripes } from "./stripes.js";

const premultiplied = ([red, green, blue, alpha]: Color) => vec4(red * alpha, green * alpha, blue * alpha, alpha);
const over = (top: Vec4, bottom: Vec4) => top.add(bottom.mul(top.w.complement()));

function cellOf(
  size: Size,
  { cell, divisions }: { cell: Size; divisions: readonly [number, number] | undefined },
): Size {
  return divisions ? { width: size.width / divisions[0], height: size.height / divisions[1] } : cell;
}

const origin = (description: string) =>
  prop.length({ default: 0, min: -65536, max: 65536, slider: [-64, 64], description });

/** The pixels of each dash and gap in turn. A solid line has none. */
function patternOf(props: {
  dashPattern: string | undefined;
  lineWidth: number;
  dash: number;
  gap: number | undefined;
}) {
  const { dashPattern, lineWidth, dash, gap = dash } = props;
  if (dashPattern === undefined) return dash > 0 ? [dash, gap] : [];
  const lengths = parseDashes(dashPattern).map((length) => length * lineWidth);
  return periodOf(lengths) > 0 ? lengths : [];
}

export default definePlugin({
  id: "grid",
  version: 1,
  description: "Draws a grid, alone or over an image: guides for a sprite sheet, a graticule, or a checkerboard.",
  family: "generate",
  example: "sheet.png grid cell=64x64 dash=4 color=#ff3080 fill=#ffffff10 alternateFill=#00000030",
  suffix: "_grid",
  inputs: { background: input.color({ optional: true, description: "An image to draw over." }) },
  props: {
    size: commonProps.size("The size of the map, where it has no background."),
    cell: prop.size({ default: "64x64", description: "The size of one cell." }),
    divisions: prop.vector({
      length: 2,
      optional: true,
      min: 1,
      max: 65536,
      description: "Columns,rows across the map, in place of cell. 24,12 is a line every 15 degrees on a globe.",
    }),
    originX: origin("How far right of the left edge a cell has its corner. Dashes start there too."),
    originY: origin("How far below the top edge that corner is. A percentage is of the width here too."),
    lineWidth: prop.length({
      default: 1,
      min: 0,
      slider: [0, 16],
      group: "Lines",
      description: "Lines straddle the borders of cells. An odd pixel goes to the right or below.",
    }),
    dash: prop.length({
      default: 0,
      min: 0,
      slider: [0, 32],
      group: "Lines",
      description: "The length of dashes. 0 is solid.",
    }),
    gap: prop.length({
      optional: true,
      min: 0,
      slider: [0, 32],
      group: "Lines",
      description: "The space between dashes. Default: as long as they are.",
    }),
    dashPattern: prop.text({
      optional: true,
      group: "Lines",
      description:
        "Dashes and gaps in turn, in line widths, in place of dash and gap: 8,3,2,3 is dash-dot. An odd list is used twice.",
    }),
    color: prop.color({ default: "#808080", group: "Lines", description: "The colour of the lines." }),
    fill: prop.color({ default: "#00000000", group: "Cells", description: "The colour of the cells." }),
    alternateFill: prop.color({ optional: true, group: "Cells", description: "The colour of every second cell." }),
  },
  output({ inputs: { background }, props }) {
    const { width, height } = background ?? props.size;
    const cell = cellOf({ width, height }, props);
    const pattern = patternOf(props);
    const fits = (length: number, period: number) => Math.abs(length / period - Math.round(length / period)) < 1e-9;
    const repeats = (length: number, pitch: number) =>
      fits(length, props.alternateFill ? 2 * pitch : pitch) &&
      (pattern.length === 0 || fits(length, periodOf(pattern)));
    const axes = `${repeats(width, cell.width) ? "x" : ""}${repeats(height, cell.height) ? "y" : ""}`;
    return { width, height, kind: "color", alpha: false, tile: background ? undefined : ((axes || "none") as Tile) };
  },
  ignores: ({ inputs, props }) => ({
    cell: props.divisions && "divisions",
    size: inputs.background && "a background",
    dash: props.dashPattern !== undefined && "dashPattern",
    gap: props.dashPattern === undefined ? props.dash === 0 && "dash=0" : "dashPattern",
  }),
  kernel({ inputs: { background }, props, output, ...pixel }) {
    const { lineWidth, originX, originY, fill, alternateFill = fill } = props;
    const [x, y] = [pixel.x.sub(originX), pixel.y.sub(originY)];
    const cell = cellOf(output, props);
    const line = (position: Float, pitch: number) => stripes(position.add(Math.floor(lineWidth / 2)), lineWidth, pitch);
    const pattern = patternOf(props);
    const [upright, level] = [
      line(x, cell.width).mul(dashes(y, pattern)),
      line(y, cell.height).mul(dashes(x, pattern)),
    ];
    const ink = premultiplied(props.color).mul(mix(upright, 1, level));

    const [evenColumn, evenRow] = [stripes(x, cell.width, 2 * cell.width), stripes(y, cell.height, 2 * cell.height)];
    const odd = mix(evenColumn, evenColumn.complement(), evenRow);
    const drawn = over(ink, mix<4>(premultiplied(fill), premultiplied(alternateFill), odd));

    const under = background?.at() ?? vec3(0);
    const underAlpha = background?.alpha.at() ?? float(0);
    const { xyz, w: alpha } = over(drawn, vec4(under.mul(underAlpha), underAlpha));
    const isOpaque = (background && !background.hasAlpha) || (fill[3] === 1 && alternateFill[3] === 1);
    return { value: drawn.w.gt(0).select<3>(xyz.div(alpha), under), alpha: isOpaque ? undefined : alpha };
  },
});
