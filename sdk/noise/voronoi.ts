// Worley, "A Cellular Texture Basis Function" (1996), with one point in each cell.
import { loop } from "../kernel/loop.js";
import { type Float, float, type Int, int, type Vector } from "../kernel/values.js";
import { vector } from "../kernel/vectors.js";
import { DRAW_UNIT, draw, type Lattice } from "./lattice.js";
import { scramble } from "./scramble.js";

export type Feature = "f1" | "f2" | "f2-f1" | "edges" | "cell";
export type Metric = "euclidean" | "manhattan" | "chebyshev";

/**
 * The cells searched along each axis. They hold every point within 1.5 cells. The usual three hold only those
 * within 1, and each point that they miss leaves a crack.
 */
const STEPS = [0, 1, 2, 3];
const FAR = 100;

/** The distance, in cells, that is given the value 1. About one pixel in a thousand lies beyond it. */
const FULL_DISTANCE = {
  euclidean: { f1: 1, f2: 1.25, "f2-f1": 1, edges: 0.55 },
  manhattan: { f1: 1.4, f2: 1.75, "f2-f1": 1.25, edges: 0.625 },
  chebyshev: { f1: 0.9, f2: 1.1, "f2-f1": 0.9, edges: 0.45 },
};

/** Euclidean distances stay squared until the search is over. */
function measure(offset: Vector, metric: Metric): Float {
  if (metric === "euclidean") return offset.dot(offset);
  const parts = offset.abs().split();
  return parts.reduce((all, part) => (metric === "manhattan" ? all.add(part) : all.max(part)));
}

/** One octave of cellular noise, in 0..1. */
export function voronoi(position: Vector, lattice: Lattice, feature: Feature, metric: Metric, jitter: number): Float {
  if (!Object.hasOwn(FULL_DISTANCE, metric)) {
    throw new TypeError(`There is no metric "${metric}". Use euclidean, manhattan or chebyshev.`);
  }
  if (feature !== "cell" && !Object.hasOwn(FULL_DISTANCE[metric], feature)) {
    throw new TypeError(`There is no feature "${feature}". Use f1, f2, f2-f1, edges or cell.`);
  }
  const first = position.round().sub(2);
  const toFirstCenter = first.sub(position).add(0.5);

  /** Visits each point nearby with its offset from `position`. Layers in z share their code. */
  const search = <State extends Record<string, Vector | Int>>(
    start: State,
    visit: (state: State, offset: Vector, hash: Int) => State,
  ): State => {
    const layer = (before: State, ...z: Float[]) => {
      let state = before;
      for (const y of STEPS) {
        const row = lattice.row([first.y, ...z.map((step) => first.z.add(step))], [y]);
        for (const x of STEPS) {
          const hash = lattice.column(first.x, x).mul(row);
          const scatter = position.map((_, axis) => draw(hash, axis)).mul(0.5 * jitter * DRAW_UNIT);
          state = visit(state, toFirstCenter.add(vector(x, y, ...z)).add(scatter), hash);
        }
      }
      return state;
    };
    if (position.size === 2) return layer(start);
    return loop(STEPS.length, start, (state, z) => layer(state as State, z) as never) as State;
  };

  if (feature === "cell") {
    const { owner } = search({ least: float(FAR), owner: int(0) }, ({ least, owner }, offset, hash) => {
      const distance = measure(offset, metric);
      return { least: least.min(distance), owner: distance.lt(least).select(hash, owner) };
    });
    return unitRandom(owner);
  }

  const scaled = (distance: Float) => distance.mul(1 / FULL_DISTANCE[metric][feature]).clamp();
  if (feature === "edges" && metric === "euclidean") {
    const { least, nearest } = search({ least: float(FAR), nearest: position }, ({ least, nearest }, offset) => {
      const distance = measure(offset, metric);
      return { least: least.min(distance), nearest: distance.lt(least).select<number>(offset, nearest) };
    });
    // The distance to the plane halfway between the nearest point and each other one.
    const { edge } = search({ edge: float(FAR) }, ({ edge }, offset) => {
      const apart = offset.sub(nearest).length();
      const toPlane = measure(offset, metric).sub(least).div(apart.add(apart));
      return { edge: edge.min(apart.gt(0).select(toPlane, FAR)) };
    });
    return scaled(edge);
  }

  const finish = (distance: Float) => (metric === "euclidean" ? distance.sqrt() : distance);
  if (feature === "f1") {
    const { least } = search({ least: float(FAR) }, ({ least }, offset) => ({
      least: least.min(measure(offset, metric)),
    }));
    return scaled(finish(least));
  }
  const { least, second } = search({ least: float(FAR), second: float(FAR) }, ({ least, second }, offset) => {
    const distance = measure(offset, metric);
    return { least: least.min(distance), second: second.min(least.max(distance)) };
  });
  if (feature === "f2") return scaled(finish(second));
  const gap = finish(second).sub(finish(least));
  return scaled(feature === "edges" ? gap.mul(0.5) : gap);
}

/** A number from 0 up to, but not including, 1. It is unrelated to those that `draw` takes from the same hash. */
export function unitRandom(hash: Int): Float {
  return scramble(hash)
    .shiftRightUnsigned(8)
    .toFloat()
    .mul(2 ** -24);
}
