// Worley, "A Cellular Texture Basis Function" (1996), with one point in each cell.
import { type Float, float, type Int, int, type Vector } from "../kernel/values.js";
import { checkMetric, FAR, type Metric, measure, nearestOf, type Search, searchAround } from "./cells.js";
import { withDerivatives } from "./differentiate.js";
import type { Lattice } from "./lattice.js";
import { scramble } from "./scramble.js";

export type Feature = "f1" | "f2" | "f2-f1" | "edges" | "cell";

/** The distance, in cells, that is given the value 1. About one pixel in a thousand lies beyond it. */
const FULL_DISTANCE = {
  euclidean: { f1: 1, f2: 1.25, "f2-f1": 1, edges: 0.55 },
  manhattan: { f1: 1.4, f2: 1.75, "f2-f1": 1.25, edges: 0.625 },
  chebyshev: { f1: 0.9, f2: 1.1, "f2-f1": 0.9, edges: 0.45 },
};

/** The derivatives of the distance to a point at `offset`, along the position that it is measured from. */
function away(offset: Vector, metric: Metric): Vector {
  if (metric === "euclidean") return offset.normalize().neg();
  const longest = measure(offset, "chebyshev");
  return offset.map((part) => {
    const sign = part.lt(0).select(1, -1);
    return metric === "manhattan" ? sign : part.abs().lt(longest).select(0, sign);
  });
}

/** The offsets of the two nearest points. */
function nearestTwo(position: Vector, search: Search, metric: Metric) {
  const start = { least: float(FAR), second: float(FAR), nearest: position, next: position };
  return search(start, ({ least, second, nearest, next }, { offset }) => {
    const distance = measure(offset, metric);
    return {
      least: least.min(distance),
      second: second.min(least.max(distance)),
      nearest: distance.lt(least).select<number>(offset, nearest),
      next: distance.lt(least).select<number>(nearest, distance.lt(second).select<number>(offset, next)),
    };
  });
}

/** The Euclidean distance to the cell's border: the nearest of the planes halfway between its point and each other. */
function toBorder(position: Vector, search: Search): Float {
  const { least, nearest } = nearestOf(position, search, "euclidean", "offset");
  const toPlane = (offset: Vector) => {
    const apart = offset.sub(nearest).length();
    return apart.gt(0).select(offset.dot(offset).sub(least).div(apart.add(apart)), FAR);
  };
  const { edge } = search({ edge: float(FAR) }, ({ edge }, { offset }) => ({ edge: edge.min(toPlane(offset)) }));
  return withDerivatives(edge, position, () => {
    const { beyond } = search({ edge: float(FAR), beyond: position }, ({ edge, beyond }, { offset }) => {
      const distance = toPlane(offset);
      return { edge: edge.min(distance), beyond: distance.lt(edge).select<number>(offset, beyond) };
    });
    return nearest.sub(beyond).normalize();
  });
}

function distanceOf(position: Vector, search: Search, feature: Exclude<Feature, "cell">, metric: Metric): Float {
  if (feature === "edges" && metric === "euclidean") return toBorder(position, search);
  const finish = (distance: Float) => (metric === "euclidean" ? distance.sqrt() : distance);
  if (feature === "f1") {
    const { least } = search({ least: float(FAR) }, ({ least }, { offset }) => ({
      least: least.min(measure(offset, metric)),
    }));
    const toNearest = () => nearestOf(position, search, metric, "offset").nearest;
    return withDerivatives(finish(least), position, () => away(toNearest(), metric));
  }
  const { least, second } = search({ least: float(FAR), second: float(FAR) }, ({ least, second }, { offset }) => {
    const distance = measure(offset, metric);
    return { least: least.min(distance), second: second.min(least.max(distance)) };
  });
  const distance = withDerivatives(
    feature === "f2" ? finish(second) : finish(second).sub(finish(least)),
    position,
    () => {
      const { nearest, next } = nearestTwo(position, search, metric);
      return away(next, metric).sub(feature === "f2" ? 0 : away(nearest, metric));
    },
  );
  return feature === "edges" ? distance.mul(0.5) : distance;
}

/** One octave of cellular noise, in 0..1. */
export function voronoi(position: Vector, lattice: Lattice, feature: Feature, metric: Metric, jitter: number): Float {
  checkMetric(metric);
  if (feature !== "cell" && !Object.hasOwn(FULL_DISTANCE[metric], feature)) {
    throw new TypeError(`There is no feature "${feature}". Use f1, f2, f2-f1, edges or cell.`);
  }
  const search = searchAround(position, lattice, jitter);
  if (feature !== "cell") {
    return distanceOf(position, search, feature, metric)
      .mul(1 / FULL_DISTANCE[metric][feature])
      .clamp();
  }
  const { owner } = search({ least: float(FAR), owner: int(0) }, ({ least, owner }, { offset, hash }) => {
    const distance = measure(offset, metric);
    return { least: least.min(distance), owner: distance.lt(least).select(hash, owner) };
  });
  return unitRandom(owner);
}

/** A number from 0 up to, but not including, 1. It is unrelated to those that `draw` takes from the same hash. */
export function unitRandom(hash: Int): Float {
  return scramble(hash)
    .shiftRightUnsigned(8)
    .toFloat()
    .mul(2 ** -24);
}
