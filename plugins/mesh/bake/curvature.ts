// Curvature as how far the shading normal has bent at places around a point. Those are found with rays, so hard edges and
// places where parts meet count as smooth bends do, and neither UV seams nor triangles show.
import type { Job } from "./job.js";
import type { Sample } from "./sample.js";
import type { Spiral } from "./spiral.js";
import { Vector } from "./vector.js";

/** The mean bend, in radians, that is halfway from grey to white. A right-angled edge has a bend of π / 4. */
const HALFWAY = 0.2;
/** Bends, in radians. */
const [GENTLE, SHARP] = [0.25, 0.5];

const [across, further, side, from, along, found] = Array.from({ length: 6 }, () => new Vector()) as [
  Vector,
  Vector,
  Vector,
  Vector,
  Vector,
  Vector,
];

/** Goes out above the surface, then down, then back under it, until it meets the surface. */
function bendToward({ tracer, point, normal }: Sample, { normals }: Job, radius: number): number {
  let hit = tracer.nearest(from.copy(point).add(normal, radius / 2), side, radius);
  if (hit < 0 || tracer.isBack) hit = tracer.nearest(from.add(side, radius), along.copy(normal, -1), radius);
  if (hit < 0 || tracer.isBack) hit = tracer.nearest(from.add(normal, -radius), along.copy(side, -1), radius);
  if (hit < 0 || tracer.isBack) return 0;
  found.within(normals, hit, tracer.v, tracer.w);
  return Math.atan2(found.dot(side), found.dot(normal));
}

const ramp = (value: number, from: number, to: number) => Math.max(0, Math.min(1, (value - from) / (to - from)));

/**
 * The mean bend over a disc, from pairs of opposite places on a spiral. It is above 0 where the surface is convex.
 * A triangle wider than the disc bends evenly and would show, so there the vertices' curvature stands for gentle bends.
 */
export function meanBend(sample: Sample, job: Job, spiral: Spiral): number {
  further.cross(sample.normal, across.across(sample.normal));
  const { x: curvature, y: width } = job.corners
    ? found.within(job.corners, sample.triangle, sample.v, sample.w)
    : found.set(0, 0, 0);
  const coarseness = ramp(width / job.radius, 0.5, 1.5);
  const pairs = spiral.count(job.rays / 4);
  let sum = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const angle = (spiral.turn + pair * spiral.step) / 2;
    const radius = job.radius * Math.sqrt((pair + spiral.offset) / pairs) + 8 * job.tree.margin;
    side.copy(across, Math.cos(angle)).add(further, Math.sin(angle));
    for (let end = 0; end < 2; end++, side.copy(side, -1)) {
      const bend = bendToward(sample, job, radius);
      sum += bend + coarseness * ramp(Math.abs(bend), SHARP, GENTLE) * (curvature * radius - bend);
    }
  }
  return sum / (2 * pairs);
}

export const curvatureOf = (bend: number): number => 0.5 + (0.5 * bend) / (Math.abs(bend) + HALFWAY);
