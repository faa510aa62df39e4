// Measures how far the high surface lies from the low one, at places spread evenly over all of it. So every tile, material
// and size of one model gets the same distance, and their heights agree.
import { Face } from "./face.js";
import type { Scene } from "./job.js";
import { Sample } from "./sample.js";
import { withTracer } from "./tree/tracer.js";
import { roundedUp } from "./wording.js";

const PLACES = 8192;
/** As shares of the diagonal: how far the surface is looked for, how far details on it may stand, and float above it. */
const [FURTHEST, TALLEST, WIDEST_GAP] = [0.5, 0.08, 0.01];
const MOST_LAYERS = 8;
const SAFETY = 1.25;

/** How far a ray from one place must look, or Infinity; and from how far on it would hit another part in front. */
export type Range = readonly [least: number, most: number];

function rangeAt(sample: Sample, diagonal: number, margin: number): Range {
  const { tracer } = sample;
  const below = sample.cast(margin, -1, FURTHEST * diagonal) >= 0 ? tracer.distance : Infinity;
  const isOutside = below < Infinity && !tracer.isBack;
  // Outward, each back face is a layer of this surface. A front face beyond a gap is another part.
  let [top, reached, isBeyond] = [isOutside ? 0 : Infinity, margin, false];
  const least = () => (top > 0 && top < Infinity ? top : below);
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    if (sample.cast(reached, 1, (top === Infinity || isBeyond ? FURTHEST : TALLEST) * diagonal - reached) < 0) break;
    reached += tracer.distance + 4 * margin;
    if (tracer.isBack && isBeyond) return [least(), reached];
    if (tracer.isBack) top = reached;
    else if (tracer.distance <= WIDEST_GAP * diagonal) continue;
    // It may be the only surface, and inside out.
    else if (top === Infinity) return [Math.min(below, reached), Infinity];
    else isBeyond = true;
  }
  return [least(), Infinity];
}

export function probe(scene: Scene, diagonal: number): Range[] {
  const count = scene.low.positions.length / 9;
  const face = new Face({
    values: scene.low.positions,
    indices: new Uint32Array(3 * count).map((_, corner) => corner),
  });
  const areas = Float64Array.from({ length: count }, (_, triangle) => face.load(triangle).area);
  const spacing = areas.reduce((sum, area) => sum + area, 0) / PLACES;
  const ranges: Range[] = [];
  withTracer(scene.tree, (tracer) => {
    const sample = new Sample(scene, tracer);
    for (let triangle = 0, place = 0, passed = 0; triangle < count; triangle++) {
      passed += areas[triangle] as number;
      for (; (place + 0.5) * spacing < passed; place++) {
        const [v, w] = [(0.5 + place * 0.7548776662) % 1, (0.5 + place * 0.569840291) % 1];
        if (v + w > 1) sample.place(triangle, 1 - v, 1 - w);
        else sample.place(triangle, v, w);
        if (sample.end > sample.first) ranges.push(rangeAt(sample, diagonal, scene.tree.margin));
      }
    }
  });
  return ranges;
}

const quantile = (sorted: Float64Array, share: number) => sorted[Math.floor(share * (sorted.length - 1))] ?? 0;

/** The share of places where a ray that looks this far would hit another part. */
export const strayShare = (ranges: readonly Range[], distance: number): number =>
  ranges.filter(([, most]) => most < distance).length / Math.max(1, ranges.length);

/**
 * Enough for all but the furthest places, where a ray has more likely passed its own surface and met another. Less, if
 * that saves more rays from other parts than it lets miss.
 */
export function chooseDistance(ranges: readonly Range[], diagonal: number): number {
  const found = Float64Array.from(ranges, ([least]) => least)
    .filter(Number.isFinite)
    .sort();
  const rare = Math.min(quantile(found, 0.999), 0.04 * diagonal);
  const ample = Math.max(SAFETY * quantile(found, 0.99), SAFETY * rare, 0.005 * diagonal);
  const faults = (distance: number) => ranges.filter(([least, most]) => least > distance || most < distance).length;
  const choices = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4].map((share) => roundedUp(share * ample));
  return choices.reduce((best, choice) => (faults(choice) < faults(best) ? choice : best));
}
