import type { Vector } from "../kernel/values.js";
import { Lattice } from "./lattice.js";
import { scrambleNumber } from "./scramble.js";

/** Where a noise lies in space. */
export interface Placement {
  /** Any whole number. Different seeds give unrelated noise. Default: 0. */
  readonly seed?: number | undefined;
  /** Cells per unit of position, in the first octave. Default: 1. */
  readonly frequency?: number | undefined;
  /**
   * For each axis, the distance after which the noise repeats, or 0 for never.
   * Each octave's frequency is rounded so that a whole number of cells fits.
   */
  readonly period?: readonly number[] | undefined;
  /** The point that positions are measured from. It is applied in double precision, so it may be far away. */
  readonly origin?: readonly number[] | undefined;
}

export interface Octave {
  /** In cells of its lattice. */
  readonly position: Vector;
  readonly lattice: Lattice;
  readonly amplitude: number;
}

interface Series extends Placement {
  readonly octaves: number;
  readonly lacunarity: number;
  readonly persistence: number;
  /** A period is a multiple of this many cells. */
  readonly multiple: number;
  /** Whether the first octave's lattice is moved off the axes, as the later ones are. */
  readonly shifted: boolean;
}

/** Roberts' R3 sequence, which keeps the cell borders of any few octaves far from each other. */
const SHIFTS = [0.8191725134, 0.6710436067, 0.5497004779];

const modulo = (value: number, count: number) => value - Math.floor(value / count) * count;

/** The cells per unit on each axis. The other axes follow the first that repeats, so that cells stay square. */
function fit(frequency: number, periods: readonly number[], multiple: number): number[] {
  const rounded = (wanted: number, period: number) =>
    (multiple * Math.max(1, Math.round((wanted * period) / multiple))) / period;
  const leader = periods.find((period) => period > 0);
  const common = leader ? rounded(frequency, leader) : frequency;
  return periods.map((period) => (period > 0 ? rounded(common, period) : common));
}

/** Lays out the octaves of a fractal sum, coarsest first. */
export function octavesOf(position: Vector, series: Series): Octave[] {
  const { seed = 0, period = [], origin = [] } = series;
  const lengths = position.split().map((_, axis) => Math.abs(period[axis] ?? 0));
  const seedBits = scrambleNumber(seed + 0x3c6ef372);
  const octaves: Octave[] = [];
  let [frequency, amplitude] = [series.frequency ?? 1, 1];
  for (let index = 0; index < series.octaves && amplitude > 1e-9; index++) {
    const axes = fit(frequency, lengths, series.multiple).map((scale, axis) => {
      const phase = ((seedBits >>> (10 * axis)) & 1023) / 1024 + index * (SHIFTS[axis] as number);
      const start = (origin[axis] ?? 0) * scale + (series.shifted || index > 0 ? phase % 1 : 0);
      const cells = Math.round(scale * (lengths[axis] as number));
      // Whole cells go to the hash as integers, in pairs for the sake of simplex, so that floats stay small.
      const near = modulo(start, cells || 2);
      return { scale, cells, near, far: Math.round(start - near) };
    });
    const along = (axis: number) => axes[axis] as (typeof axes)[number];
    octaves.push({
      position: position.map((part, axis) => part.mul(along(axis).scale).add(along(axis).near)),
      lattice: new Lattice(
        scrambleNumber(seedBits + index),
        axes.map(({ cells }) => cells),
        axes.map(({ far }) => far),
      ),
      amplitude,
    });
    frequency *= series.lacunarity;
    amplitude *= series.persistence;
  }
  return octaves;
}
