import type { FloatMap, ProcessContext, ToolboxContext } from "texmill/sdk";
import { blend, lean, lift, meansUnder, planesOf, smooth, type Target } from "./brushes.js";
import { footprintOf, type Trace } from "./footprint.js";
import type { Stroke } from "./notation.js";

type Context = ToolboxContext & Pick<ProcessContext, "cell" | "progress">;

/** The blur of `smooth`, in radii of the brush. */
const SIGMA = 0.25;
const RADIANS = Math.PI / 180;

const constant = (values: readonly number[]) =>
  values.map(
    (value): Target =>
      () =>
        value,
  );

function checkKinds(strokes: readonly Stroke[], { kind }: FloatMap): void {
  const misfit = strokes.findIndex(({ brush }) => brush === (kind === "normal" ? "mask" : "direction"));
  if (misfit < 0) return;
  throw new Error(
    kind === "normal"
      ? `Stroke ${misfit + 1} paints a mask, but the source is a normal map. Use direction, or paint on another map.`
      : `Stroke ${misfit + 1} sets a direction, but the source is a ${kind} map. Paint it on the normal map.`,
  );
}

/** A stroke in pixels of the cell in hand. Its points are shares of the whole sheet. */
function traceOf({ points, size, hardness }: Stroke, map: FloatMap, cell: Context["cell"]): Trace | undefined {
  const { column, row, columns, rows } = cell;
  const placed = points.map(({ x, y, pressure }) => ({
    x: (x * columns - column) * map.width,
    y: (y * rows - row) * map.height,
    pressure,
  }));
  // Each cell of a tiling sheet wraps by itself, so a stroke belongs to the one that it starts in.
  const cellAt = (share: number, count: number) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  const startsHere = cellAt(points[0].x, columns) === column && cellAt(points[0].y, rows) === row;
  if (map.tile !== "none" && !startsHere) return undefined;
  return { points: placed, radius: (size / 200) * columns * map.width, hardness };
}

/** Paints the strokes on `map`, in order. */
export async function replay(context: Context, map: FloatMap, strokes: readonly Stroke[], relief: number) {
  checkKinds(strokes, map);
  const isNormal = map.kind === "normal";
  const unpainted = strokes.some(({ brush }) => brush === "erase") ? planesOf(map).map((plane) => plane.slice()) : [];

  for (const [index, stroke] of strokes.entries()) {
    context.progress(index / strokes.length);
    const { strength } = stroke;
    const trace = strength > 0 ? traceOf(stroke, map, context.cell) : undefined;
    const footprint = trace && footprintOf(trace, map, 1 + (stroke.brush === "smooth" ? 3 * SIGMA * trace.radius : 0));
    if (!trace || !footprint) continue;
    const blendTo = (targets: readonly Target[]) => blend(map, footprint, strength, targets);

    switch (stroke.brush) {
      case "raise":
      case "lower": {
        const amount = stroke.brush === "raise" ? strength : -strength;
        if (isNormal) lean(map, footprint, amount * relief);
        else lift(map, footprint, amount);
        break;
      }
      case "smooth":
        await smooth(context, map, footprint, strength, SIGMA * trace.radius);
        break;
      case "flatten": {
        const start = { ...trace, points: trace.points.slice(0, 1).map((point) => ({ ...point, pressure: 1 })) };
        const level = isNormal
          ? [0, 0, 1]
          : (meansUnder(map, footprintOf(start, map, 0)) ?? meansUnder(map, footprint));
        if (level) blendTo(constant(level));
        break;
      }
      case "direction": {
        const [around, tilt] = [stroke.azimuth * RADIANS, stroke.tilt * RADIANS];
        blendTo(constant([Math.cos(around) * Math.sin(tilt), Math.sin(around) * Math.sin(tilt), Math.cos(tilt)]));
        break;
      }
      case "mask":
        blendTo(constant(Array(map.components).fill(stroke.value)));
        break;
      case "erase":
        blendTo(unpainted.map((plane) => (pixel) => plane[pixel] as number));
        break;
    }
  }
}
