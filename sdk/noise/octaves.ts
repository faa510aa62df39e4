import type { Vector } from "../kernel/values.js";
import { vector } from "../kernel/vectors.js";
import { Lattice } from "./lattice.js";
import { scrambleNumber } from "./scramble.js";

/** Where a noise lies in space and time. */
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
  /** The moment in a looping animation, in which 1 is the same as 0. Time is one more axis, so a `vec4` has no phase. */
  readonly phase?: number | undefined;
  /** The whole cells of time that the first octave passes in one loop. More change faster. At least 2. Default: 3. */
  readonly loopLength?: number | undefined;
}

export interface Octave {
  /** In cells of its lattice, with time last if there is a phase. */
  readonly position: Vector;
  /** Takes a position in cells back to the caller's space. */
  toSpace(cells: Vector): Vector;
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

/** Roberts' R3 sequence, which keeps the cell borders of any few octaves far from each other; then the golden ratio. */
const SHIFTS = [0.8191725134, 0.6710436067, 0.5497004779, 0.6180339887];

const modulo = (value: number, count: number) => value - Math.floor(value / count) * count;
const wholeCells = (cells: number, multiple: number) => multiple * Math.max(1, Math.round(cells / multiple));

/** The cells per unit on each axis. The other axes follow the first that repeats, so that cells stay square. */
function fit(frequency: number, periods: readonly number[], multiple: number): number[] {
  const rounded = (wanted: number, period: number) => wholeCells(wanted * period, multiple) / period;
  const leader = periods.find((period) => period > 0);
  const common = leader ? rounded(frequency, leader) : frequency;
  return periods.map((period) => (period > 0 ? rounded(common, period) : common));
}

/** Lays out the octaves of a fractal sum, coarsest first. */
export function octavesOf(position: Vector, series: Series): Octave[] {
  const { seed = 0, period = [], origin = [], phase, multiple } = series;
  const lengths = position.split().map((_, axis) => Math.abs(period[axis] ?? 0));
  const seedBits = scrambleNumber(seed + 0x3c6ef372);
  const octaves: Octave[] = [];
  let [frequency, loopLength, amplitude] = [series.frequency ?? 1, series.loopLength ?? 3, 1];
  for (let index = 0; index < series.octaves && amplitude > 1e-9; index++) {
    const layOut = (axis: number, scale: number, from: number, length: number) => {
      const shift = ((seedBits >>> (10 * axis)) & 1023) / 1024 + index * (SHIFTS[axis] as number);
      const start = from * scale + (series.shifted || index > 0 ? shift % 1 : 0);
      const cells = Math.round(scale * length);
      // Whole cells go to the hash as integers, in pairs for the sake of simplex, so that floats stay small.
      const near = modulo(start, cells || 2);
      return { scale, cells, near, far: Math.round(start - near) };
    };
    const space = fit(frequency, lengths, multiple).map((scale, axis) =>
      layOut(axis, scale, origin[axis] ?? 0, lengths[axis] as number),
    );
    // A loop of one cell would blend a layer with itself.
    const layers = Math.max(2, Math.round(loopLength));
    const time = phase === undefined ? [] : [layOut(space.length, layers, modulo(phase, 1), 1)];
    const axes = [...space, ...time];
    const [scales, nears] = [vector(space.map(({ scale }) => scale)), vector(space.map(({ near }) => near))];
    octaves.push({
      position: vector(position.mul(scales).add(nears), ...time.map(({ near }) => near)),
      toSpace: (cells) =>
        position
          .map((_, axis) => cells.get(axis))
          .sub(nears)
          .div(scales),
      lattice: new Lattice(
        scrambleNumber(seedBits + index),
        axes.map(({ cells }) => cells),
        axes.map(({ far }) => far),
        time[0] && time[0].near % 1,
      ),
      amplitude,
    });
    frequency *= series.lacunarity;
    loopLength *= series.lacunarity;
    amplitude *= series.persistence;
  }
  return octaves;
}
