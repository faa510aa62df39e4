// The search for the points of Voronoi noise near a position.
import { loop } from "../kernel/loop.js";
import { type Float, float, type Int, type Vector } from "../kernel/values.js";
import { vector } from "../kernel/vectors.js";
import { DRAW_UNIT, draw, type Lattice } from "./lattice.js";

export type Metric = "euclidean" | "manhattan" | "chebyshev";

/**
 * The cells searched along each axis. They hold every point within 1.5 cells. The usual three hold only those
 * within 1, and each point that they miss leaves a crack.
 */
const STEPS = [0, 1, 2, 3];
export const FAR = 100;

/** The point of one cell. */
interface Site {
  /** Where it lies, with the same bits from wherever it is seen. */
  readonly point: Vector;
  /** Where it lies from the position. */
  readonly offset: Vector;
  readonly hash: Int;
}

/** Visits each point nearby, and gives the last state. */
export type Search = <State extends Record<string, Vector | Int>>(
  start: State,
  visit: (state: State, site: Site) => State,
) => State;

export function checkMetric(metric: Metric): void {
  if (["euclidean", "manhattan", "chebyshev"].includes(metric)) return;
  throw new TypeError(`There is no metric "${metric}". Use euclidean, manhattan or chebyshev.`);
}

/** Euclidean distances stay squared until the search is over. */
export function measure(offset: Vector, metric: Metric): Float {
  if (metric === "euclidean") return offset.dot(offset);
  const parts = offset.abs().split();
  return parts.reduce((all, part) => (metric === "manhattan" ? all.add(part) : all.max(part)));
}

export function searchAround(position: Vector, lattice: Lattice, jitter: number): Search {
  const first = position.round().sub(2);
  const toFirstCenter = first.sub(position).add(0.5);
  const rows = position.size === 1 ? [[]] : STEPS.map((y) => [y]);

  return (start, visit) => {
    type State = typeof start;
    const layer = (before: State, ...deeper: Float[]) => {
      const cells = first
        .split()
        .slice(1)
        .map((cell, axis) => (axis > 0 ? cell.add(deeper[axis - 1] as Float) : cell));
      let state = before;
      for (const y of rows) {
        const row = lattice.row(cells, y);
        for (const x of STEPS) {
          const [hash, steps] = [lattice.column(first.x, x).mul(row), vector(x, y, ...deeper)];
          const scatter = position.map((_, axis) => draw(hash, axis)).mul(0.5 * jitter * DRAW_UNIT);
          const point = first.add(steps).add(0.5).add(scatter);
          state = visit(state, { point, offset: toFirstCenter.add(steps).add(scatter), hash });
        }
      }
      return state;
    };
    if (position.size <= 2) return layer(start);
    // Layers in z and w share their code.
    const { length } = STEPS;
    const stepsAt = (round: Float) => (position.size === 3 ? [round] : [round.mod(length), round.div(length).floor()]);
    const count = length ** (position.size - 2);
    return loop(count, start, (state, round) => layer(state as State, ...stepsAt(round)) as never) as State;
  };
}

/** Where the nearest point lies, and its {@link measure}. */
export function nearestOf(position: Vector, search: Search, metric: Metric, form: "point" | "offset") {
  return search({ least: float(FAR), nearest: position }, ({ least, nearest }, site) => {
    const distance = measure(site.offset, metric);
    return { least: least.min(distance), nearest: distance.lt(least).select<number>(site[form], nearest) };
  });
}
