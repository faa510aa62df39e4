// Near lamps make a sheet look like a dome, and unequal ones tilt it. This decides which it is: the lamps or the shape.
import { type Fit, fitObject, judge } from "./fit-object.js";
import { excessOf, fitSheet } from "./fit-sheet.js";
import { distantLamps, type Lamps } from "./lamps.js";
import type { Direction } from "./shots.js";
import { addScaled, dot, quantile } from "./statistics.js";
import type { Cell, Thumbnails } from "./thumbnails.js";

export type Surface = "auto" | "flat" | "curved";

/** Fewer cells say nothing of the lamps. */
const FEWEST_CELLS = 48;
/** A sheet fills at least this share of the picture. */
const LEAST_COVERAGE = 0.7;
/** Misfits that differ by less are rounding. */
const ROUNDING = 5e-4;
/** Blocks along the picture's longer side. Relief averages out in one, and the lamps' pattern does not. */
const BLOCKS = 6;

const beats = (one: Fit, other: Fit, share: number) => one.misfit + ROUNDING < share * other.misfit;

/** How far the typical block is from looking level. */
function unevenness(cells: readonly Cell[], lamps: Lamps): number {
  const blocks = new Map<string, { sum: number[]; count: number }>();
  for (const cell of cells) {
    const key = String([cell.x, cell.y].map((value) => Math.floor(value * BLOCKS)));
    const block = blocks.get(key) ?? { sum: cell.values.map(() => 0), count: 0 };
    addScaled(block.sum, excessOf(cell, lamps), 1);
    blocks.set(key, { ...block, count: block.count + 1 });
  }
  const sizes = [...blocks.values()].map(({ sum, count }) => Math.sqrt(dot(sum, sum) / sum.length) / count);
  return quantile(sizes, 0.5);
}

function isSheet({ cells, coverage }: Thumbnails, sheet: Fit, given: Fit, object: Fit): boolean {
  if (coverage < LEAST_COVERAGE || beats(object, sheet, 0.8)) return false;
  const [before, after] = [unevenness(cells, given.lamps), unevenness(cells, sheet.lamps)];
  if (beats(sheet, object, 0.7) && after < before) return true;
  // Near lamps mimic a dome only to first order, which clean photos can tell apart.
  const points = { ...sheet.lamps, gains: sheet.lamps.gains.map((gain) => gain.slice(0, 1)) };
  if (beats(object, judge(cells, points), 0.5)) return false;
  // Either would do. Lamps are the likelier cause of a pattern that they explain almost wholly, if it is a gentle one.
  if (after > 0.4 * before || before < 0.005) return false;
  const { directions, nearness } = sheet.lamps;
  const areLampsAtFault = beats(sheet, given, 0.8) || nearness > 0.03 || directions.length < 5;
  return areLampsAtFault && nearness < 0.9;
}

function describe({ nearness, gains }: Lamps): string {
  const strengths = gains.map(([gain = 0]) => gain);
  const difference = Math.round(100 * (Math.exp(Math.max(...strengths) - Math.min(...strengths)) - 1));
  const distance = nearness < 0.02 ? "distant" : `${(1 / nearness).toFixed(1)} times the picture's longer side away`;
  return `lamps that are ${distance}, and ${difference > 0 ? `up to ${difference}% unequal` : "equal"}`;
}

/** The lamps to solve with, what to tell the user of them, and the share of the light that they leave unexplained. */
export function chooseLamps(thumbnails: Thumbnails, directions: readonly Direction[], surface: Surface) {
  const { cells } = thumbnails;
  const given = judge(cells, distantLamps(directions));
  if (cells.length < FEWEST_CELLS)
    return {
      ...given,
      note: "Too little of the photos is well exposed to judge the lamps. They are taken as distant and equal.",
    };
  const sheet = surface === "curved" ? undefined : judge(cells, fitSheet(cells, directions));
  const asSheet = (fit: Fit, remedy = "") => ({
    ...fit,
    note: `Taken as a flat sheet under ${describe(fit.lamps)}.${remedy}`,
  });
  if (sheet && surface === "flat") return asSheet(sheet);

  // With fewer than five photos, almost any lamps fit.
  const { far, near } = directions.length < 5 ? { far: given, near: given } : fitObject(cells, directions);
  const simplest = beats(far, given, 0.7) ? far : given;
  const object = beats(near, simplest, 0.7) ? near : simplest;
  if (sheet && isSheet(thumbnails, sheet, given, object))
    return asSheet(sheet, " If it is really curved or tilted, give surface=curved.");
  const remedy = sheet ? " If it is a flat sheet that comes out bent, give surface=flat." : "";
  return { ...object, note: `Its overall shape is kept, under ${describe(object.lamps)}.${remedy}` };
}
