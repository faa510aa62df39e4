// Measures how far the high surface lies from the low one, at places spread evenly over all of it. So every tile, material
// and size of one model gets the same distance, and their heights agree.
import { Face } from "./face.js";
import type { Scene } from "./job.js";
import { Sample } from "./sample.js";
import { withTracer } from "./tree/tracer.js";
import { Vector } from "./vector.js";
import { roundedUp } from "./wording.js";

const PLACES = 8192;
/** As shares of the diagonal: how far the surface is looked for, how far details on it may stand, and float above it. */
const [FURTHEST, TALLEST, WIDEST_GAP] = [0.5, 0.08, 0.01];
const MOST_LAYERS = 8;
const SAFETY = 1.25;

const [from, inward] = [new Vector(), new Vector()];

/** How far a ray must look from this place, or Infinity. */
function needed({ tracer, lowPoint, direction, first, end }: Sample, diagonal: number, margin: number): number {
  const hitsInward =
    tracer.nearest(
      from.copy(lowPoint).add(direction, margin),
      inward.copy(direction, -1),
      FURTHEST * diagonal,
      first,
      end,
    ) >= 0;
  const below = hitsInward ? tracer.distance : Infinity;
  const isOutside = hitsInward && !tracer.isBack;
  // Outward, each back face is a layer of this surface. A front face beyond a gap is another limb.
  let [top, reached] = [isOutside ? 0 : Infinity, margin];
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const far = (top === Infinity ? FURTHEST : TALLEST) * diagonal - reached;
    if (tracer.nearest(from.copy(lowPoint).add(direction, reached), direction, far, first, end) < 0) break;
    if (!tracer.isBack && tracer.distance > WIDEST_GAP * diagonal) {
      // It may be the only surface, and inside out.
      if (top === Infinity) return Math.min(below, reached + tracer.distance);
      break;
    }
    reached += tracer.distance + 4 * margin;
    if (tracer.isBack) top = reached;
  }
  return top > 0 && top < Infinity ? top : below;
}

/** The distance that each place needs, in rising order. */
export function probe(scene: Scene, diagonal: number): Float64Array {
  const count = scene.low.positions.length / 9;
  const face = new Face({
    values: scene.low.positions,
    indices: new Uint32Array(3 * count).map((_, corner) => corner),
  });
  const areas = Float64Array.from({ length: count }, (_, triangle) => face.load(triangle).area);
  const spacing = areas.reduce((sum, area) => sum + area, 0) / PLACES;
  const distances: number[] = [];
  withTracer(scene.tree, (tracer) => {
    const sample = new Sample(scene, tracer);
    for (let triangle = 0, place = 0, passed = 0; triangle < count; triangle++) {
      passed += areas[triangle] as number;
      for (; (place + 0.5) * spacing < passed; place++) {
        const [v, w] = [(0.5 + place * 0.7548776662) % 1, (0.5 + place * 0.569840291) % 1];
        if (v + w > 1) sample.place(triangle, 1 - v, 1 - w);
        else sample.place(triangle, v, w);
        if (sample.end > sample.first) distances.push(needed(sample, diagonal, scene.tree.margin));
      }
    }
  });
  return Float64Array.from(distances).sort();
}

const quantile = (sorted: Float64Array, share: number) => sorted[Math.floor(share * (sorted.length - 1))] ?? 0;

/** Enough for all but the furthest places, where a ray has more likely passed its own surface and met another. */
export function chooseDistance(probed: Float64Array, diagonal: number): number {
  const found = probed.filter(Number.isFinite);
  const rare = Math.min(quantile(found, 0.999), 0.04 * diagonal);
  return roundedUp(Math.max(SAFETY * quantile(found, 0.99), SAFETY * rare, 0.005 * diagonal));
}

/** The distance that would catch nine in ten of the rays that miss at `distance`, unless most would miss at any. */
export function catchingDistance(probed: Float64Array, distance: number): number | undefined {
  const missed = probed.filter((each) => each > distance);
  const found = missed.filter(Number.isFinite);
  return found.length > missed.length / 2 ? roundedUp(1.1 * quantile(found, 0.9)) : undefined;
}
