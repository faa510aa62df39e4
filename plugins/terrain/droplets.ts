// Erosion by particles: each drop runs downhill, takes up soil where it is steep, and lays it down where it is not.
// Every amount is proportional to a difference of heights, so their unit does not matter.
import { random, type Task } from "texmill/sdk";
import { Footprint, type Ground } from "./footprint.js";

/** How many cells a drop travels. */
export const LIFE = 32;

/** Drops from two plots with one of this size between them never touch the same cell. */
const PLOT = 2 * (LIFE + 3);

/** The share of its direction that a drop keeps at each step. */
const INERTIA = 0.3;
/** What a drop can carry, as a multiple of its fall in one step. */
const CAPACITY = 8;
/** The share of its spare capacity that a drop fills in its last step. */
const PICK_UP = 0.1;

export interface Shower extends Ground {
  /** Gains the water that passes each cell. */
  readonly water: Float32Array;
  readonly seed: number;
  /** Drops for each cell. */
  readonly density: number;
  /** The share of its excess load that a drop lays down at each step. */
  readonly deposition: number;
  /** The plots to rain on, which must not be neighbours. */
  readonly plots: readonly Plot[];
}

type Plot = readonly [left: number, top: number, width: number, height: number];

/** The grid's plots in four sets. Those of a set lie apart, across wraps too, so any order gives the same bytes. */
export function plotSets(width: number, height: number): Plot[][] {
  const countOf = (side: number) => Math.max(1, 2 * Math.floor(side / (2 * PLOT)));
  const [columns, rows] = [countOf(width), countOf(height)];
  const sets: Plot[][] = [[], [], [], []];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [across, down] = [width / columns, height / rows];
      sets[(row % 2) * 2 + (column % 2)]?.push([column * across, row * down, across, down]);
    }
  }
  return sets.filter((plots) => plots.length > 0);
}

export const rainOnPlots: Task<Shower> = (shower, from, to) => {
  const { ground, water, seed, density, deposition } = shower;
  const footprints = [new Footprint(shower), new Footprint(shower)] as const;

  const run = (startX: number, startY: number) => {
    let [x, y, headingX, headingY, load] = [startX, startY, 0, 0, 0];
    footprints[0].moveTo(x, y);
    for (let step = 1; step <= LIFE; step++) {
      const here = footprints[(step + 1) % 2] as Footprint;
      const next = footprints[step % 2] as Footprint;
      const steepness = Math.sqrt(here.slopeX * here.slopeX + here.slopeY * here.slopeY);
      if (!(steepness > 0)) return;
      headingX = headingX * INERTIA - (here.slopeX / steepness) * (1 - INERTIA);
      headingY = headingY * INERTIA - (here.slopeY / steepness) * (1 - INERTIA);
      x += headingX;
      y += headingY;
      if (!next.moveTo(x, y)) return;

      // A drop starts gently, so that it cuts most where it has joined others, and never below the place it goes to.
      // What it holds at the end is washed away.
      const fall = here.level - next.level;
      const spare = CAPACITY * Math.max(fall, 0) - load;
      const taken = spare > 0 ? Math.min(fall, (spare * PICK_UP * step) / LIFE) : spare * deposition;
      here.add(ground, -taken);
      load += taken;
      // A heading that turns back is short, so a drop that rests in a hollow does not count as flow.
      here.add(water, (step / LIFE) * (headingX * headingX + headingY * headingY));
      next.measure();
    }
  };

  for (const [left, top, plotWidth, plotHeight] of shower.plots.slice(from, to)) {
    const draw = (drop: number, axis: number) => random(seed, left, top, drop, axis);
    const drops = Math.floor(plotWidth * plotHeight * density + draw(-1, 0));
    for (let drop = 0; drop < drops; drop++) run(left + draw(drop, 0) * plotWidth, top + draw(drop, 1) * plotHeight);
  }
};
