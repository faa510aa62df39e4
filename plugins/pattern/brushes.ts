import { type FloatMap, type ProcessContext, type Size, type ToolboxContext, vec2 } from "texmill/sdk";
import type { Brush } from "./stamp.js";

/** Copies within this ratio of size share a brush. Reading between pixels hides that much shrinking. */
export const BRUSH_STEP = 1.25;

/**
 * A pattern shrunk to `size`, and then by BRUSH_STEP for each further one of `count` brushes, so that no copy aliases.
 * It covers what lies below by its alpha or, if it has none, wherever it is not 0.
 */
export async function makeBrushes(
  { compute, run }: ToolboxContext & Pick<ProcessContext, "run">,
  pattern: FloatMap<1>,
  size: Size,
  count: number,
): Promise<Brush[]> {
  const whole = await compute(
    { pattern },
    ({ inputs: { pattern } }) => {
      const cover = pattern.hasAlpha ? pattern.alpha.at() : pattern.at().ne(0).select(1, 0);
      return vec2(pattern.at().mul(cover), cover);
    },
    { width: pattern.width, height: pattern.height, kind: "data", tile: "none" },
  );
  const brushes: Brush[] = [];
  let largest: FloatMap | undefined;
  for (let step = 0; step < count; step++) {
    const shrunk = (side: keyof Size) => Math.min(pattern[side], Math.ceil(size[side] / BRUSH_STEP ** step));
    const [width, height] = [shrunk("width"), shrunk("height")];
    const source: FloatMap = largest ?? whole;
    const fits = width === source.width && height === source.height;
    const map = fits ? source : await run("resize", { source }, { size: `${width}x${height}`, filter: "bilinear" });
    largest ??= map;
    brushes.push({ width, height, values: map.channel(0), cover: map.channel(1) });
  }
  return brushes;
}
