import { definePlugin, type FloatMap, input, type PropValues, random, type Size, wraps } from "texmill/sdk";
import { BRUSH_STEP, makeBrushes } from "./brushes.js";
import { modulo } from "./flood.js";
import { type Layout, layouts } from "./layouts.js";
import { scatterProps } from "./scatter-props.js";
import { type Brush, reachOf, STAMP_LENGTH, type Stamp, stampRows } from "./stamp.js";

type Options = PropValues<typeof scatterProps>;

/** Each choice has a draw of its own, so that changing one jitter leaves the others as they were. */
const DRAWS = { x: 0, y: 1, kept: 2, pattern: 3, scale: 4, angle: 5, level: 6, label: 7 };

/** Copies shrink to a 28th before the last brush has to stand in. */
const MOST_BRUSHES = 16;

/** In spacings. The work grows with the square of it. */
const LONGEST = 256;

const brushStep = (shrink: number) => Math.min(MOST_BRUSHES - 1, Math.floor(-Math.log(shrink) / Math.log(BRUSH_STEP)));

/** The size of a pattern's largest copy. */
function fullSize(pattern: Size, cell: Size, { layout, scale, stretch }: Options): Size {
  const longer = Math.max(pattern.width, pattern.height);
  const side = (name: keyof Size) => cell[name] * scale * (layout === "grid" ? 1 : pattern[name] / longer);
  return { width: side("width") * stretch[0], height: side("height") * stretch[1] };
}

/** The shifts by whole maps at which something that reaches so far from `center` meets the map. */
function repeats(center: number, reach: number, side: number, wrap: boolean): number[] {
  if (!wrap) return [0];
  const [first, last] = [Math.ceil((-reach - center) / side), Math.floor((side + reach - center) / side)];
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * side);
}

function valueAt(map: FloatMap, u: number, v: number): number {
  const index = (share: number, side: number) => Math.min(side - 1, Math.floor(modulo(share, 1) * side));
  const at = index(v, map.height) * map.width + index(u, map.width);
  return (map.channel(0)[at] as number) * (map.alpha?.[at] ?? 1);
}

/** A stamp for each copy, and one more for each time that it wraps, in the order of drawing. */
function place({ sites, cell }: Layout, sizes: readonly Size[], mask: FloatMap | undefined, props: Options): Stamp[] {
  const { size, tile, seed } = props;
  const brushesEach = brushStep(1 - props.scaleJitter) + 1;
  const placed: { stamp: Stamp; x: number; y: number }[] = [];
  for (const [index, site] of sites.entries()) {
    const draw = (name: keyof typeof DRAWS) => random(seed, index, -1, DRAWS[name]);
    if (mask && !(draw("kept") < valueAt(mask, site.x / size.width, site.y / size.height))) continue;
    const x = site.x + (draw("x") - 0.5) * props.jitter * cell.width;
    const y = site.y + (draw("y") - 0.5) * props.jitter * cell.height;
    const pattern = Math.floor(draw("pattern") * sizes.length);
    const [full, shrink] = [sizes[pattern] as Size, 1 - draw("scale") * props.scaleJitter];
    const [width, height] = [full.width * shrink, full.height * shrink];
    const angle = ((props.angle + (2 * draw("angle") - 1) * props.angleJitter) * Math.PI) / 180;
    const level = 1 - draw("level") * props.levelJitter;
    // At least 1/255, so that a copy still differs from the ground in an 8-bit file.
    const label = 1 - (draw("label") * 254) / 255;
    const brush = pattern * brushesEach + brushStep(shrink);
    for (const down of repeats(y, reachOf(height, width, angle), size.height, wraps(tile, "y"))) {
      for (const right of repeats(x, reachOf(width, height, angle), size.width, wraps(tile, "x"))) {
        const stamp: Stamp = [x + right, y + down, width, height, angle, level, label, brush];
        placed.push({ stamp, x: site.x + right, y: site.y + down });
      }
    }
  }
  // From the bottom up, as a roof is laid. Wrapped stamps take their turn by place, so the seam laps like any row.
  if (props.layout === "grid") placed.sort((a, b) => Math.round((b.y - a.y) / cell.height) || a.x - b.x);
  return placed.map(({ stamp }) => stamp);
}

export default definePlugin({
  id: "scatter",
  version: 1,
  description: "Places many copies of patterns, in a grid or at random: stones, tiles, rivets, scratches, threads.",
  family: "pattern",
  example:
    "shape type=polygon radius=25% profile=round scatter size=256x256 layout=even count=90 scale=1.7 stretch=1,0.75 scaleJitter=0.4 angleJitter=180 levelJitter=0.5",
  inputs: {
    patterns: input.list(input.height({ resample: false, description: "Each copy is one of these, of any size." })),
    mask: input.data({
      optional: true,
      resample: false,
      description: "The chance that a copy is kept, read at its place. It spans the map, whatever its size.",
    }),
  },
  props: scatterProps,
  output({ props }) {
    const length = props.scale * Math.max(...props.stretch);
    if (length > LONGEST) {
      throw new Error(
        `A copy would be ${length} spacings long. Lower scale or stretch, to make it ${LONGEST} at most.`,
      );
    }
    return { ...props.size, tile: props.tile, bits: 16, alpha: false };
  },
  results: {
    height: { kind: "height", description: "The copies, on a ground of 0." },
    random: { kind: "data", description: "One value above 0 for each copy, where it shows, and 0 on the ground." },
  },
  ignores({ props: { layout, columns, rows } }) {
    const noGrid = layout !== "grid" && `layout=${layout}`;
    const counted = !noGrid && columns !== undefined && rows !== undefined;
    return { columns: noGrid, rows: noGrid, offset: noGrid, count: counted && "columns and rows" };
  },
  tasks: { stampRows },
  async process(context) {
    const { inputs, props, wanted, createMap, parallel, progress } = context;
    const layout = layouts[props.layout](props);
    const sizes = inputs.patterns.map((pattern) => fullSize(pattern, layout.cell, props));
    const brushes: Brush[] = [];
    for (const [index, pattern] of inputs.patterns.entries()) {
      brushes.push(
        ...(await makeBrushes(context, pattern, sizes[index] as Size, brushStep(1 - props.scaleJitter) + 1)),
      );
    }
    const placed = place(layout, sizes, inputs.mask, props);
    progress(0.2);

    const height = createMap({ channels: 1 });
    const labels = wanted.has("random") ? createMap({ channels: 1 }) : undefined;
    if (placed.length === 0) return { height, random: labels };
    // A map's channel is shared between threads, where an array would be copied.
    const stamps = createMap({ channels: 1, width: STAMP_LENGTH, height: placed.length }).channel(0);
    for (const [index, stamp] of placed.entries()) stamps.set(stamp, index * STAMP_LENGTH);
    const canvas = { width: height.width, heights: height.channel(0), labels: labels?.channel(0) };
    await parallel(stampRows, height.height, { ...canvas, stamps, brushes, mode: props.mode });
    return { height, random: labels };
  },
});
