// What a bake found that an artist would otherwise have to guess from the picture.
import type { MeshPart } from "texmill/sdk";
import { type Box, boxOf } from "../merge.js";
import type { BakeContext } from "./declaration.js";
import { BACKWARD, CATCHABLE, COUNTS, COVERED, FURTHEST, type Job, MISSED, OVERLAPPED } from "./job.js";
import type { Models } from "./models.js";
import { type Range, strayShare } from "./probe.js";
import { Vector } from "./vector.js";
import { number, percent, roundedUp } from "./wording.js";

/** Smaller shares are notes. */
const [NOTICEABLE_MISSES, NOTICEABLE_OVERLAP] = [0.005, 0.001];
const NOTICEABLE_DEGREES = 1;

function misplacement(low: Box, high: Box): string | undefined {
  const ratio = high.diagonal / low.diagonal;
  if (ratio > 1.5 || ratio < 1 / 1.5)
    return `The high mesh is ${number(ratio)} times the size of the low one. Export both in the same unit and scale.`;
  const shift = low.low.map(
    (start, axis) =>
      (high.low[axis] as number) - start + ((high.size[axis] as number) - (low.size[axis] as number)) / 2,
  );
  const [[, y, z], [, highY, highZ]] = [low.size, high.size];
  if (Math.abs(y - z) > 0.1 * low.diagonal && Math.hypot(y - highZ, z - highY) < Math.hypot(y - highY, z - highZ) / 4)
    return "One mesh seems to have Y up, and the other Z. Export both with the same axes.";
  if (Math.hypot(...shift) < 0.1 * low.diagonal) return undefined;
  return `The high mesh lies ${shift.map(number).join(", ")} from the low one. Export both from the same place.`;
}

const totalOf = ({ counts }: Job, which: number) =>
  counts.reduce((sum, count, at) => (at % COUNTS === which ? sum + count : sum), 0);

/** The distance that would catch nine in ten of the misses that any can, unless most are beyond catching. */
function catchingDistance(job: Job): number | undefined {
  const catchable = totalOf(job, CATCHABLE);
  if (catchable <= totalOf(job, MISSED) / 2) return undefined;
  const blocks = Array.from({ length: job.counts.length / COUNTS }, (_, block) => job.counts.subarray(COUNTS * block));
  let caught = 0;
  const enough = blocks
    .sort((a, b) => (a[FURTHEST] as number) - (b[FURTHEST] as number))
    .find((block) => {
      caught += block[CATCHABLE] as number;
      return caught >= 0.9 * catchable;
    });
  return roundedUp(1.02 * (enough?.[FURTHEST] as number));
}

function adviseOnNeighbours({ props, warn }: BakeContext, job: Job, ranges: readonly Range[]): void {
  const share = job.low.hasCage ? 0 : strayShare(ranges, job.distance);
  if (share < NOTICEABLE_MISSES) return;
  warn(
    `On ${percent(share)} of its surface, rays start beyond a neighbouring part and bake that one. Lower the distance, set match=name, or use a cage.`,
    props.low.path,
  );
}

function adviseOnMisses({ props, warn, note }: BakeContext, job: Job, models: Models, share: number): void {
  const box = boxOf(models.low);
  const better = catchingDistance(job);
  const misplaced = share > 0.2 ? misplacement(box, boxOf(models.high)) : undefined;
  const further = better
    ? `distance=${better} would catch most of them.`
    : job.low.hasCage
      ? "Widen the cage there, or raise the distance."
      : "No distance would catch most of them: the high mesh has holes there, or ends.";
  const remedy = misplaced
    ? `${misplaced} ${better ? `Otherwise ${further}` : "No distance would catch them."}`
    : further;
  (share >= NOTICEABLE_MISSES ? warn : note)(
    `${percent(share)} of the rays missed the high mesh, and have the low surface's own values. ${remedy}`,
    props.low.path,
  );
}

/** Looks at what the blocks counted. */
export function adviseOnRays(context: BakeContext, job: Job, models: Models, ranges: readonly Range[]): void {
  const { props, warn, note } = context;
  const shareOf = (which: number) => totalOf(job, which) / totalOf(job, COVERED);
  if (shareOf(MISSED) > 0) adviseOnMisses(context, job, models, shareOf(MISSED));
  adviseOnNeighbours(context, job, ranges);
  if (shareOf(BACKWARD) > 0.5) {
    const message = `${percent(shareOf(BACKWARD))} of the rays hit the high mesh from behind. If it or the low one is inside out, flip its faces. Otherwise raise the distance.`;
    warn(message, (props.high ?? props.low).path);
  }
  if (totalOf(job, OVERLAPPED) === 0) return;
  const hasMaterials = props.material === undefined && new Set(models.low.map(({ material }) => material)).size > 1;
  const remedy = hasMaterials
    ? "If each material has a layout of its own, choose one with material=."
    : "If they are meant to share it, move all but one a whole tile aside.";
  (shareOf(OVERLAPPED) >= NOTICEABLE_OVERLAP ? warn : note)(
    `Its UVs overlap on ${percent(shareOf(OVERLAPPED))} of their area, where only one of the faces is baked. ${remedy}`,
    props.low.path,
  );
}

/**
 * A polygon's middle takes its normal from the ends of the diagonal that splits it. Gives the angle, in degrees, between
 * that and the other diagonal's, for each two triangles of one polygon.
 */
function diagonalShifts({ samePolygon, position, normal }: MeshPart): number[] {
  const shifts: number[] = [];
  const [own, other, vector] = [new Vector(), new Vector(), new Vector()];
  for (let triangle = 1; normal && samePolygon && triangle < samePolygon.length; triangle++) {
    if (!samePolygon[triangle]) continue;
    const vertices = position.indices.subarray(3 * triangle - 3, 3 * triangle + 3);
    own.set(0, 0, 0);
    other.set(0, 0, 0);
    let shared = 0;
    for (const [corner, vertex] of vertices.entries()) {
      const isShared = vertices.indexOf(vertex) !== vertices.lastIndexOf(vertex);
      (isShared ? own : other).add(vector.corner(normal, 3 * triangle - 3 + corner));
      if (isShared) shared++;
    }
    if (shared === 4) shifts.push((Math.acos(Math.min(1, own.normalize().dot(other.normalize()))) * 180) / Math.PI);
  }
  return shifts;
}

export function adviseOnPolygons({ props, warn }: BakeContext, parts: readonly MeshPart[]): void {
  const shifts = parts.flatMap(diagonalShifts);
  const mean = shifts.reduce((sum, shift) => sum + shift, 0) / shifts.length;
  if (!(mean >= NOTICEABLE_DEGREES)) return;
  warn(
    `It has polygons that an engine may split into other triangles, which would turn the normal in their middles by ${Number(mean.toPrecision(2))}° on average. Triangulate it before exporting, or use the model that make writes for gltf.`,
    props.low.path,
  );
}
