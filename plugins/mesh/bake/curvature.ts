// Curvature as how far the shading normal has bent at places around a point. Those are found with rays, so hard edges and
// places where parts meet count as smooth bends do, and neither UV seams nor triangles show.
import type { Job } from "./job.js";
import type { Sample } from "./sample.js";
import { Vector } from "./vector.js";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** The mean bend, in radians, that is halfway from grey to white. A right-angled edge has a bend of π / 4. */
const HALFWAY = 0.2;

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

/** The mean bend over a disc, from `pairs` of opposite places on a spiral. It is above 0 where the surface is convex. */
export function meanBend(sample: Sample, job: Job, pairs: number, turn: number, offset: number): number {
  further.cross(sample.normal, across.across(sample.normal));
  let sum = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const angle = turn + (pair * GOLDEN_ANGLE) / 2;
    const radius = job.radius * Math.sqrt((pair + offset) / pairs) + 8 * job.tree.margin;
    side.copy(across, Math.cos(angle)).add(further, Math.sin(angle));
    sum += bendToward(sample, job, radius);
    side.copy(side, -1);
    sum += bendToward(sample, job, radius);
  }
  return sum / (2 * pairs);
}

export const curvatureOf = (bend: number): number => 0.5 + (0.5 * bend) / (Math.abs(bend) + HALFWAY);
